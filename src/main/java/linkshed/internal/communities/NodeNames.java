package linkshed.internal.communities;

import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import linkshed.avro.Node;
import linkshed.internal.job.RecordFile;
import linkshed.internal.names.NameRanges;
import linkshed.internal.store.GraphFolder;

/** Turns a few names into ids and back, by streaming the blocks that hold them. */
final class NodeNames {
  private NodeNames() {}

  /** The ids of those names that the graph has. */
  static Map<String, Integer> ids(GraphFolder graph, Set<String> names) throws IOException {
    Map<String, Integer> ids = new HashMap<>();
    NameRanges ranges = graph.ranges();
    for (int block : names.stream().mapToInt(ranges::blockOf).distinct().toArray()) {
      try (RecordFile<Node> nodes = graph.nodes(block)) {
        for (Node node : nodes) {
          if (names.contains(node.getName())) {
            ids.put(node.getName(), node.getId());
          }
        }
      }
    }
    return ids;
  }

  /** The names of ascending ids. */
  static String[] names(GraphFolder graph, int[] ids) throws IOException {
    String[] names = new String[ids.length];
    int next = 0;
    while (next < ids.length) {
      try (RecordFile<Node> nodes = graph.nodes(graph.blocks().blockOf(ids[next]))) {
        for (Iterator<Node> rest = nodes.iterator(); next < ids.length && rest.hasNext(); ) {
          Node node = rest.next();
          if (node.getId() == ids[next]) {
            names[next++] = node.getName();
          }
        }
      }
    }
    return names;
  }
}
