package linkshed.internal.math.cohesion;

import java.util.Arrays;
import java.util.function.IntPredicate;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.partition.Assignments;

/**
 * The connected components of a graph without some of its nodes, numbered by their first nodes.
 *
 * @param labels each node's component, or {@link #REMOVED}
 */
record Components(int[] labels, int[] sizes) {
  static final int REMOVED = Assignments.NONE;

  static Components of(CsrGraph graph) {
    return without(graph, node -> false);
  }

  static Components without(CsrGraph graph, IntPredicate removed) {
    int[] kept = new int[graph.nodeCount()];
    Arrays.setAll(kept, node -> removed.test(node) ? REMOVED : 0);
    int[] labels = Assignments.connectedComponents(graph, kept);
    int[] sizes = new int[Assignments.limit(labels)];
    for (int label : labels) {
      if (label != REMOVED) {
        sizes[label]++;
      }
    }
    return new Components(labels, sizes);
  }

  int count() {
    return sizes.length;
  }
}
