package linkshed.internal.formats.graphs;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import linkshed.internal.formats.input.LinkFields;

/** Chooses what each declared node is to be called. It holds the nodes' ids and labels. */
public final class NodeNames {
  /** In linkshed's own exports the label is a title, and the name is under "page". */
  private static final List<String> FIELDS = List.of("page", "label", "name");

  /** Labels are better than bare numbers if this share of them is unique. */
  private static final double NEARLY_ALL = 0.9;

  private final Map<String, List<String>> candidates = new LinkedHashMap<>();
  private final Map<String, String> names = new HashMap<>();
  private final Set<String> taken = new HashSet<>();

  /** A name has no control characters, which would break the rows of tables. */
  static String clean(String text) {
    return text.chars().anyMatch(c -> c < ' ')
        ? text.replaceAll("\\p{Cntrl}+", " ").strip()
        : text.strip();
  }

  public void declare(String id, Map<String, String> attributes) {
    boolean ours = attributes.containsKey("pagerank") && attributes.containsKey("in_base_set");
    candidates.putIfAbsent(
        id,
        FIELDS.stream()
            .map(
                field ->
                    field.equals("page") && !ours
                        ? ""
                        : clean(LinkFields.find(attributes, List.of(field))))
            .toList());
  }

  /** Chooses the names. Returns how many nodes share a label, and so are named with their id. */
  public long chooseNames() {
    List<Map<String, Long>> uses =
        IntStream.range(0, FIELDS.size())
            .mapToObj(
                field ->
                    candidates.keySet().stream()
                        .collect(
                            Collectors.groupingBy(
                                id -> candidate(id, field), Collectors.counting())))
            .toList();
    int[] given =
        IntStream.range(0, FIELDS.size())
            .filter(
                field ->
                    candidates.values().stream().anyMatch(labels -> !labels.get(field).isEmpty()))
            .toArray();
    OptionalInt chosen =
        IntStream.of(given)
            .filter(field -> uses.get(field).size() == candidates.size())
            .findFirst();
    if (chosen.isEmpty() && candidates.keySet().stream().allMatch(id -> id.matches("n?\\d+"))) {
      chosen =
          IntStream.of(given)
              .filter(field -> uses.get(field).size() >= NEARLY_ALL * candidates.size())
              .findFirst();
    }
    long shared = 0;
    if (chosen.isPresent()) {
      Map<String, Long> used = uses.get(chosen.getAsInt());
      taken.addAll(used.keySet());
      for (String id : candidates.keySet()) {
        String label = candidate(id, chosen.getAsInt());
        boolean unique = used.getOrDefault(label, 0L) == 1;
        names.put(id, unique ? label : withId(label, id));
        shared += unique ? 0 : 1;
      }
    } else if (given.length > 0) {
      shared = (long) candidates.size() - uses.get(given[0]).size();
    }
    candidates.clear();
    return shared;
  }

  /** Whether any node goes by another name than its id. */
  public boolean renamesAny() {
    return names.entrySet().stream().anyMatch(node -> !node.getKey().equals(node.getValue()));
  }

  /** A node's name. An undeclared id is its own name, made distinct if a label equals it. */
  public String of(String id) {
    String name = names.get(id);
    return name != null ? name : taken.contains(id) ? withId(clean(id), id) : clean(id);
  }

  private String candidate(String id, int field) {
    String label = Objects.requireNonNull(candidates.get(id)).get(field);
    return label.isEmpty() ? clean(id) : label;
  }

  private static String withId(String label, String id) {
    return label + " (" + clean(id) + ")";
  }
}
