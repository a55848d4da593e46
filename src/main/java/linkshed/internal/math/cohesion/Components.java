package linkshed.internal.math.cohesion;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import linkshed.internal.math.graph.CsrGraph;

/**
 * The connected components of a graph without some of its nodes, numbered by their first nodes.
 *
 * @param labels each node's component, or {@link #REMOVED}
 */
record Components(int[] labels, int[] sizes) {
  static final int REMOVED = -1;
  private static final int UNSEEN = -2;

  static Components of(CsrGraph graph) {
    return without(graph, node -> false);
  }

  static Components without(CsrGraph graph, IntPredicate removed) {
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    int[] labels = new int[graph.nodeCount()];
    Arrays.setAll(labels, node -> removed.test(node) ? REMOVED : UNSEEN);
    int[] queue = new int[labels.length];
    IntArrayList sizes = new IntArrayList();
    for (int start = 0; start < labels.length; start++) {
      if (labels[start] != UNSEEN) {
        continue;
      }
      labels[start] = sizes.size();
      queue[0] = start;
      int end = 1;
      for (int head = 0; head < end; head++) {
        for (int k = offsets[queue[head]]; k < offsets[queue[head] + 1]; k++) {
          if (labels[targets[k]] == UNSEEN) {
            labels[targets[k]] = sizes.size();
            queue[end++] = targets[k];
          }
        }
      }
      sizes.add(end);
    }
    return new Components(labels, sizes.toIntArray());
  }

  int count() {
    return sizes.length;
  }
}
