package linkshed.internal.math.partition;

import java.util.Arrays;
import linkshed.internal.math.graph.CsrGraph;

/** Merges a weighted graph's nodes into a few groups, by repeated Leiden and contraction. */
public final class Agglomeration {
  private Agglomeration() {}

  /**
   * Each node's group. A node without edges has {@link Assignments#NONE}. There are more groups
   * than wanted only if they have no edges between them.
   */
  public static int[] labels(CsrGraph undirected, int wanted) {
    int[] labels = Assignments.singletons(undirected.nodeCount());
    WeightedGraph graph =
        WeightedGraph.weighted(undirected, new double[labels.length], 0).withoutInnerEdges();
    do {
      int[] clusters = Leiden.labels(graph, () -> {});
      int count = Assignments.compact(clusters);
      if (count == graph.nodeCount()) {
        break;
      }
      labels = Assignments.pick(clusters, labels);
      graph = graph.contract(clusters, count).withoutInnerEdges();
    } while (Arrays.stream(graph.volumes()).filter(volume -> volume > 0).count() > wanted);
    for (int node = 0; node < labels.length; node++) {
      labels[node] = undirected.degree(node) == 0 ? Assignments.NONE : labels[node];
    }
    return labels;
  }
}
