package linkshed.internal.pipeline.graph;

import java.util.Arrays;
import linkshed.internal.data.names.NodeOrder;
import linkshed.internal.math.packed.NameTable;

/**
 * A table's names in {@link NodeOrder}.
 *
 * @param ranks for each number in the table, its name's rank in the order
 */
record SortedNames(String[] names, int[] ranks) {
  private record Entry(String key, int number) implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      return key.compareTo(other.key);
    }
  }

  static SortedNames of(NameTable table) {
    Entry[] entries = new Entry[table.size()];
    Arrays.setAll(entries, number -> new Entry(NodeOrder.key(table.name(number)), number));
    Arrays.sort(entries);
    int[] ranks = new int[entries.length];
    String[] names = new String[entries.length];
    for (int rank = 0; rank < entries.length; rank++) {
      int number = entries[rank].number;
      ranks[number] = rank;
      names[rank] = table.name(number);
    }
    return new SortedNames(names, ranks);
  }
}
