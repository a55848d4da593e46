package linkshed.internal.tools.evaluate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linkshed.avro.Member;
import linkshed.avro.Node;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NameResolver;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.formats.lists.ListFile;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * The known groups, among the pages of the graph that was searched.
 *
 * @param ids a dense id for each page that has a group, by its name in the graph
 * @param groups each group's page ids, ascending
 * @param absent how many of the file's pages are not in the graph
 */
record GroundTruth(Map<String, Integer> ids, List<int[]> groups, int absent) {
  static GroundTruth read(Configuration conf, Path file, GraphFolder graph, NameResolver names)
      throws IOException {
    List<List<String>> rows = ListFile.rows(conf, file);

    for (List<String> row : rows) {
      if (row.size() < 2 || row.get(1).isEmpty()) {
        throw new UsageException(
            file + ": '" + row.get(0) + "' has no group; put a page and its group on each line");
      }
    }
    NameResolver.Typed typed = names.find(graph, rows.stream().map(row -> row.get(0)).toList());
    Map<String, Integer> ids = new HashMap<>();
    Map<String, IntArrayList> groups = new LinkedHashMap<>();
    for (List<String> row : rows) {
      Node node = typed.found().get(row.get(0));
      if (node != null) {
        int id = ids.computeIfAbsent(node.getName(), name -> ids.size());
        groups.computeIfAbsent(row.get(1), group -> new IntArrayList()).add(id);
      }
    }
    if (ids.isEmpty()) {
      throw new UsageException(
          file
              + ": none of its pages is in the graph; put a page, spelt as in scores.tsv, and then its group on each line");
    }
    return new GroundTruth(
        ids,
        groups.values().stream()
            .map(group -> group.intStream().sorted().distinct().toArray())
            .toList(),
        typed.unknown().size());
  }

  /** The ids of those members whose groups are known. */
  int[] idsOf(List<Member> members) {
    return members.stream()
        .mapToInt(member -> ids.getOrDefault(member.getPage(), -1))
        .filter(id -> id >= 0)
        .toArray();
  }
}
