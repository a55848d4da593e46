package linkshed.internal.data.graph;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import linkshed.avro.Node;
import linkshed.internal.data.names.NameRanges;
import linkshed.internal.data.names.NodeOrder;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.UrlVariants;

/**
 * Turns a few names into ids and back, by reading only the stretches of the names that could hold
 * them.
 */
public final class NodeLookup {
  private NodeLookup() {}

  /** The id of each name that is a node. */
  public static Map<String, Integer> ids(GraphFolder graph, Collection<String> names)
      throws IOException {
    NameRanges ranges = graph.ranges();
    Map<String, Integer> ids = new HashMap<>();
    Map<Integer, Set<String>> byBlock =
        names.stream()
            .collect(Collectors.groupingBy(ranges::blockOf, Collectors.toCollection(HashSet::new)));
    for (Map.Entry<Integer, Set<String>> block : byBlock.entrySet()) {
      Set<String> wanted = block.getValue();
      try (RecordFile<Node> file = graph.nodes(block.getKey())) {
        file.forEachNear(
            wanted.stream().map(NodeOrder::key).sorted().toList(),
            node -> NodeOrder.key(node.getName()),
            node -> {
              if (wanted.contains(node.getName())) {
                ids.put(node.getName(), node.getId());
              }
            });
      }
    }
    return ids;
  }

  /** The names of distinct, ascending ids. */
  public static String[] names(GraphFolder graph, int[] ids) throws IOException {
    String[] names = new String[ids.length];
    Map<Integer, List<Integer>> byBlock =
        Arrays.stream(ids).boxed().collect(Collectors.groupingBy(graph.blocks()::blockOf));
    for (Map.Entry<Integer, List<Integer>> block : byBlock.entrySet()) {
      try (RecordFile<Node> file = graph.nodes(block.getKey())) {
        file.forEachNear(
            block.getValue(),
            Node::getId,
            node -> {
              int place = Arrays.binarySearch(ids, node.getId());
              if (place >= 0) {
                names[place] = node.getName();
              }
            });
      }
    }
    return names;
  }

  /** For the {@link UrlVariants#key} of each typed URL, the preferred of the nodes that have it. */
  public static Map<String, Node> byKey(GraphFolder graph, Set<String> typed, UrlVariants variants)
      throws IOException {
    Set<String> keys = typed.stream().map(variants::key).collect(Collectors.toSet());
    Set<String> urls = new HashSet<>(typed);
    urls.addAll(keys);
    NameRanges ranges = graph.ranges();
    Set<String> hosts = new HashSet<>();
    BitSet blocks = new BitSet();
    for (String url : urls) {
      String host = Hosts.ofAnyName(url);
      if (host != null && hosts.add(host)) {
        blocks.set(
            ranges.blockOf("HTTP://" + host),
            ranges.blockOf("https://www." + host + "?\uffff") + 1);
      }
    }
    Map<String, Node> found = new HashMap<>();
    for (int block : blocks.stream().toArray()) {
      try (RecordFile<Node> nodes = graph.nodes(block)) {
        for (Node node : nodes) {
          String key =
              hosts.contains(Hosts.ofUrl(node.getName())) ? variants.key(node.getName()) : "";
          if (keys.contains(key)) {
            found.merge(
                key,
                node,
                BinaryOperator.minBy(Comparator.comparing(Node::getName, variants.preferred())));
          }
        }
      }
    }
    return found;
  }
}
