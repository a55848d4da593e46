package linkshed.internal.formats.graphs;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import linkshed.internal.formats.input.Limits;

/** The attributes that an XML graph file declares for its nodes, or for its edges. */
final class AttributeKeys {
  private static final Set<String> NEEDED = Set.of("label", "name", "weight", "value", "date");

  private final Map<String, String> titles = new HashMap<>();
  private final Map<String, String> defaults = new LinkedHashMap<>();

  /** Sets a value, unless it is empty, or is one too many and not needed for the graph itself. */
  static void put(Map<String, String> attributes, String name, String value) {
    if (!value.isEmpty()
        && (attributes.size() < Limits.ATTRIBUTES
            || attributes.containsKey(name)
            || NEEDED.contains(name))) {
      attributes.put(name, value);
    }
  }

  void declare(String id, String title, String fallback) {
    put(titles, id, title);
    put(defaults, title(id), fallback);
  }

  String title(String id) {
    return titles.getOrDefault(id, id);
  }

  /** A new map that holds the declared defaults. */
  Map<String, String> newAttributes() {
    return new LinkedHashMap<>(defaults);
  }
}
