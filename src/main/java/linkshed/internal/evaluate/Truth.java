package linkshed.internal.evaluate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import linkshed.avro.Member;
import linkshed.internal.lists.ListFile;
import linkshed.internal.lists.PageNames;
import linkshed.internal.names.Level;
import linkshed.internal.settings.UsageException;
import linkshed.internal.store.GraphFolder;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * The known groups, among the pages of the graph that was searched.
 *
 * @param numbers each such page's number, by its name in the graph
 * @param groups ascending page numbers
 * @param absent the file's pages that are not in the graph
 */
record Truth(Map<String, Integer> numbers, List<int[]> groups, int absent) {
  static Truth read(Configuration conf, Path file, GraphFolder graph, Level level)
      throws IOException {
    List<List<String>> rows = ListFile.rows(conf, file);
    Set<String> wanted = new HashSet<>();
    for (List<String> row : rows) {
      if (row.size() < 2 || row.get(1).isEmpty()) {
        throw new UsageException(
            file + ": '" + row.get(0) + "' has no group; put a page and its group on each line");
      }
      spellings(row, level).forEach(wanted::add);
    }
    Set<String> present = present(graph, wanted);
    Map<String, Integer> numbers = new HashMap<>();
    Map<String, IntArrayList> groups = new LinkedHashMap<>();
    Set<String> absent = new HashSet<>();
    for (List<String> row : rows) {
      Optional<String> name = spellings(row, level).filter(present::contains).findFirst();
      if (name.isPresent()) {
        numbers.putIfAbsent(name.get(), numbers.size());
        groups
            .computeIfAbsent(row.get(1), group -> new IntArrayList())
            .add((int) numbers.getOrDefault(name.get(), 0));
      } else {
        absent.add(row.get(0));
      }
    }
    if (numbers.isEmpty()) {
      throw new UsageException(
          file
              + ": none of its pages is in the graph; put a page, spelt as in scores.tsv, and then its group on each line");
    }
    return new Truth(
        numbers,
        groups.values().stream()
            .map(group -> group.intStream().sorted().distinct().toArray())
            .toList(),
        absent.size());
  }

  /** The numbers of those members whose groups are known. */
  int[] known(List<Member> members) {
    return members.stream()
        .mapToInt(member -> numbers.getOrDefault(member.getPage(), -1))
        .filter(number -> number >= 0)
        .toArray();
  }

  private static Stream<String> spellings(List<String> row, Level level) {
    return PageNames.spellings(row.get(0)).stream().map(level::fold);
  }

  private static Set<String> present(GraphFolder graph, Set<String> wanted) throws IOException {
    Set<String> present = new HashSet<>();
    for (int block = 0; block < graph.blocks().count(); block++) {
      Arrays.stream(graph.names(block)).filter(wanted::contains).forEach(present::add);
    }
    return present;
  }
}
