package linkshed.internal.math.partition;

import java.util.Arrays;
import java.util.List;
import linkshed.internal.math.graph.CsrGraph;

/** A partition as an array: each node's label names its group. */
public final class Assignments {
  /** For a node in no group. */
  public static final int NONE = -1;

  private Assignments() {}

  public static int[] singletons(int nodeCount) {
    int[] labels = new int[nodeCount];
    Arrays.setAll(labels, node -> node);
    return labels;
  }

  /** Labels each node by its group's index in the list. */
  public static int[] of(List<int[]> groups, int nodeCount) {
    int[] labels = new int[nodeCount];
    Arrays.fill(labels, NONE);
    for (int group = 0; group < groups.size(); group++) {
      for (int node : groups.get(group)) {
        labels[node] = group;
      }
    }
    return labels;
  }

  /** One more than the highest label. */
  public static int limit(int[] labels) {
    int highest = NONE;
    for (int label : labels) {
      highest = Math.max(highest, label);
    }
    return highest + 1;
  }

  /** Renumbers the groups from 0 in the order of their first nodes, and gives their number. */
  public static int compact(int[] labels) {
    int[] numbers = new int[limit(labels)];
    int count = 0;
    for (int node = 0; node < labels.length; node++) {
      if (labels[node] != NONE) {
        if (numbers[labels[node]] == 0) {
          numbers[labels[node]] = ++count;
        }
        labels[node] = numbers[labels[node]] - 1;
      }
    }
    return count;
  }

  /** Gathers {@code values[indexes[i]]} for each i. */
  public static int[] pick(int[] values, int[] indexes) {
    int[] picked = new int[indexes.length];
    for (int i = 0; i < indexes.length; i++) {
      picked[i] = values[indexes[i]];
    }
    return picked;
  }

  /** Labels each group's connected components, numbered in the order of their first nodes. */
  public static int[] connectedComponents(CsrGraph undirected, int[] labels) {
    int[] offsets = undirected.offsets();
    int[] targets = undirected.targets();
    int[] pieces = new int[labels.length];
    Arrays.fill(pieces, NONE);
    int[] queue = new int[labels.length];
    int count = 0;
    for (int start = 0; start < labels.length; start++) {
      if (pieces[start] != NONE || labels[start] == NONE) {
        continue;
      }
      pieces[start] = count;
      queue[0] = start;
      for (int head = 0, end = 1; head < end; head++) {
        for (int k = offsets[queue[head]]; k < offsets[queue[head] + 1]; k++) {
          int other = targets[k];
          if (pieces[other] == NONE && labels[other] == labels[start]) {
            pieces[other] = count;
            queue[end++] = other;
          }
        }
      }
      count++;
    }
    return pieces;
  }
}
