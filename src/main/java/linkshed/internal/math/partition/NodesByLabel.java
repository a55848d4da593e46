package linkshed.internal.math.partition;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Nodes grouped by label. Label c has {@code nodes[offsets[c]..offsets[c + 1])}, ascending. */
public record NodesByLabel(int[] offsets, int[] nodes) {
  public static NodesByLabel of(int[] labels) {
    return of(labels, 0, labels.length, Assignments.limit(labels));
  }

  /** Of a range of nodes, without those that have {@link Assignments#NONE}. */
  static NodesByLabel of(int[] labels, int from, int to, int count) {
    int[] offsets = new int[count + 1];
    for (int node = from; node < to; node++) {
      if (labels[node] != Assignments.NONE) {
        offsets[labels[node] + 1]++;
      }
    }
    for (int label = 0; label < count; label++) {
      offsets[label + 1] += offsets[label];
    }
    int[] ends = Arrays.copyOf(offsets, count);
    int[] nodes = new int[offsets[count]];
    for (int node = from; node < to; node++) {
      if (labels[node] != Assignments.NONE) {
        nodes[ends[labels[node]]++] = node;
      }
    }
    return new NodesByLabel(offsets, nodes);
  }

  /** One more than the highest label. */
  public int limit() {
    return offsets.length - 1;
  }

  public int[] with(int label) {
    return Arrays.copyOfRange(nodes, offsets[label], offsets[label + 1]);
  }

  /** The groups that are not empty, in the order of their labels. */
  public List<int[]> groups() {
    return IntStream.range(0, limit())
        .filter(label -> offsets[label] < offsets[label + 1])
        .mapToObj(this::with)
        .toList();
  }
}
