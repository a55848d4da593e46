package linkshed.internal.data.tags;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import linkshed.avro.NodeAttributes;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.graph.NameResolver;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.formats.lists.TagsFile;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Each node's tags: first the columns of the user's file, then a graph file's attributes. Both are
 * held in memory.
 */
public final class Tags {
  public static final Option<Path> OPTION =
      Option.file(
          "tags",
          "Your own coding: a table whose first column names a page or site, and whose other columns are tags");

  /** Where in a served folder the workbench keeps tags, unless it is given a file. */
  public static final String OF_WORKBENCH = "questions/tags.csv";

  private static final int MAX_ATTRIBUTES = 100;

  /** The names of linkshed's own columns and attributes. */
  private static final Set<String> TAKEN =
      Set.of(
          "id",
          "label",
          "weight",
          "page",
          "title",
          "pagerank",
          "authority",
          "hub",
          "relevance",
          "in_base_set",
          "community",
          "community_label",
          "communities",
          "seed",
          "family",
          "captured",
          "in_degree",
          "out_degree",
          "linking_sites",
          "harmonic",
          "component");

  private final List<String> names = new ArrayList<>();
  private final Map<String, TagRow> attributes = new HashMap<>();
  private final @Nullable ListedTags listed;
  private final int listedCount;

  public Tags(Configuration conf, Optional<Path> file, GraphOutput graph) throws IOException {
    NameResolver nodes = graph.nameResolver();
    if (file.isPresent()) {
      TagsFile table =
          TagsFile.read(
              conf,
              file.get(),
              name -> nodes.find(graph.graph(), List.of(name)).unknown().isEmpty());
      table.tags().forEach(this::addName);
      listed = new ListedTags(table, nodes);
    } else {
      listed = null;
    }
    listedCount = names.size();
    readAttributes(graph.crawl().attributes(), nodes.nodeMapping());
  }

  private void readAttributes(RecordSet<NodeAttributes> set, NodeMapping nodeMapping)
      throws IOException {
    Set<String> telling = new TreeSet<>();
    set.forEach(
        node -> {
          // An export of ours brings its tags back, but not its old scores.
          boolean ours = node.getValues().containsKey("in_base_set");
          node.getValues()
              .forEach(
                  (name, value) -> {
                    if (!value.equals(node.getNode())
                        && !name.isBlank()
                        && !(ours && TAKEN.contains(name))) {
                      telling.add(name);
                    }
                  });
        });
    Map<String, Integer> columns = new HashMap<>();
    telling.stream()
        .limit(MAX_ATTRIBUTES)
        .forEach(
            name -> {
              columns.put(name, names.size());
              addName(name);
            });
    Map<String, String> interned = new HashMap<>();
    if (!columns.isEmpty()) {
      set.forEach(
          node ->
              columns.forEach(
                  (name, column) ->
                      attributes
                          .computeIfAbsent(nodeMapping.nodeOf(node.getNode()), none -> new TagRow())
                          .add(
                              column,
                              interned.computeIfAbsent(
                                  node.getValues().getOrDefault(name, ""), value -> value))));
    }
  }

  private void addName(String wanted) {
    String plain = wanted.replaceAll("\\p{Cntrl}+", " ").strip();
    String base = TAKEN.contains(plain.toLowerCase(Locale.ROOT)) ? "tag_" + plain : plain;
    String name = base;
    // Gephi ignores case, and would make one column of Country and country.
    for (int number = 2; names.stream().anyMatch(name::equalsIgnoreCase); number++) {
      name = base + "_" + number;
    }
    names.add(name);
  }

  /** All different in more than case, and none that linkshed uses for a column of its own. */
  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  /** How many of the names come from the user's file. */
  public int listedCount() {
    return listedCount;
  }

  /** A value for each name, null where the node has none. */
  public @Nullable String[] of(String node) {
    @Nullable String[] values = new String[names.size()];
    if (listed != null) {
      listed.fill(node, values);
    }
    TagRow row = attributes.get(node);
    if (row != null) {
      row.fill(values);
    }
    return values;
  }

  /** The rows of the user's file that fit none of the nodes asked about so far. */
  public List<String> unmet() {
    return listed == null ? List.of() : listed.unmet();
  }
}
