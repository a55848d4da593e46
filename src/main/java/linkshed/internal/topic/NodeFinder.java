package linkshed.internal.topic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import linkshed.avro.Node;
import linkshed.internal.job.RecordFile;
import linkshed.internal.lists.ListFile;
import linkshed.internal.lists.PageNames;
import linkshed.internal.names.Level;
import linkshed.internal.names.NameRanges;
import linkshed.internal.settings.UsageException;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.terminal.Terminal;
import org.apache.hadoop.fs.Path;

/** Finds a few nodes by name, streaming only the blocks that could hold them. */
final class NodeFinder {
  private NodeFinder() {}

  /** The id of each name that is a node. */
  static Map<String, Integer> ids(GraphFolder graph, Collection<String> names) throws IOException {
    NameRanges ranges = graph.ranges();
    Map<String, Integer> ids = new HashMap<>();
    Map<Integer, Set<String>> byBlock =
        names.stream()
            .collect(Collectors.groupingBy(ranges::blockOf, Collectors.toCollection(HashSet::new)));
    for (Map.Entry<Integer, Set<String>> block : byBlock.entrySet()) {
      Set<String> wanted = block.getValue();
      try (RecordFile<Node> file = graph.nodes(block.getKey())) {
        for (Iterator<Node> nodes = file.iterator(); !wanted.isEmpty() && nodes.hasNext(); ) {
          Node node = nodes.next();
          if (wanted.remove(node.getName())) {
            ids.put(node.getName(), node.getId());
          }
        }
      }
    }
    return ids;
  }

  /** The nodes that a root file names, with their ids. A page stands for its host or domain. */
  static Map<String, Integer> listed(GraphFolder graph, Level level, Path file) throws IOException {
    Map<String, List<String>> spellings = new LinkedHashMap<>();
    for (String entry : ListFile.entries(graph.conf(), file)) {
      spellings.put(entry, PageNames.spellings(entry).stream().map(level::fold).toList());
    }
    if (spellings.isEmpty()) {
      throw new UsageException(file + " names no page; list the root pages, one a line");
    }
    Map<String, Integer> known =
        ids(graph, spellings.values().stream().flatMap(List::stream).toList());
    Map<String, Integer> roots = new LinkedHashMap<>();
    List<String> unknown = new ArrayList<>();
    spellings.forEach(
        (entry, names) ->
            names.stream()
                .filter(known::containsKey)
                .findFirst()
                .ifPresentOrElse(
                    name -> roots.put(name, known.get(name)), () -> unknown.add(entry)));
    if (!unknown.isEmpty()) {
      String others =
          unknown.size() == 1 ? "" : " (nor " + Terminal.count(unknown.size() - 1L) + " more)";
      throw new UsageException(
          file
              + ": the graph has no root page '"
              + unknown.get(0)
              + "'"
              + others
              + "; remove it, or spell it as in scores.tsv of a run without a topic");
    }
    return roots;
  }
}
