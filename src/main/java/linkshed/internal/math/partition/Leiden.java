package linkshed.internal.math.partition;

import java.util.Arrays;
import java.util.List;
import linkshed.internal.math.graph.CsrGraph;

/**
 * The Leiden algorithm for modularity (Traag, Waltman and van Eck, "From Louvain to Leiden",
 * Scientific Reports 9, 2019). Each iteration:
 *
 * <ol>
 *   <li>Local moving: each node goes to the cluster that raises Q most ({@link LocalMoving}).
 *   <li>Refinement: each cluster is split into connected subclusters.
 *   <li>Aggregation: the subclusters become the nodes of a smaller graph, and the steps recurse.
 * </ol>
 *
 * <p>Unlike the paper's, it is deterministic: nodes are taken in order and refinement is greedy. An
 * iteration takes near-linear time, and up to 16 bytes an arc.
 */
public final class Leiden {
  private static final int MIN_ITERATIONS = 2;
  private static final int MAX_ITERATIONS = 10;

  /** A small graph gets more iterations, up to this many arcs in all. */
  private static final int ARC_BUDGET = 4_000_000;

  private Leiden() {}

  /**
   * Partitions the unweighted graph into connected communities, each with sorted nodes.
   *
   * @param progress called every so often
   */
  public static List<int[]> communities(CsrGraph undirected, Runnable progress) {
    return NodesByLabel.of(
            Assignments.connectedComponents(
                undirected,
                labels(
                    WeightedGraph.unweighted(undirected, (double) undirected.linkCount()),
                    progress)))
        .groups();
  }

  /** Each node's cluster, numbered from 0. */
  public static int[] labels(WeightedGraph graph, Runnable progress) {
    int affordable = ARC_BUDGET / Math.max(1, graph.arcCount());
    return labels(graph, Math.max(MIN_ITERATIONS, Math.min(MAX_ITERATIONS, affordable)), progress);
  }

  /** Stops early after an iteration that moves nothing. */
  public static int[] labels(WeightedGraph graph, int iterations, Runnable progress) {
    int[] labels = Assignments.singletons(graph.nodeCount());
    boolean moved = graph.arcCount() > 0;
    for (int iteration = 0; moved && iteration < iterations; iteration++) {
      moved = improve(graph, labels, progress);
    }
    return labels;
  }

  /** One iteration, which updates the labels in place. Returns whether any node moved. */
  private static boolean improve(WeightedGraph graph, int[] labels, Runnable progress) {
    boolean moved = LocalMoving.ofWhole(graph, labels, progress) > 0;
    int clusters = Assignments.compact(labels);
    int[] refined = refine(graph, labels, clusters);
    int count = Assignments.compact(refined);
    if (count < graph.nodeCount()) {
      int[] coarse = new int[count];
      for (int node = 0; node < labels.length; node++) {
        coarse[refined[node]] = labels[node];
      }
      moved |= improve(graph.contract(refined, count), coarse, progress);
      Arrays.setAll(labels, node -> coarse[refined[node]]);
    }
    return moved;
  }

  /** Inside each cluster, each node that is still a singleton joins the best subcluster. */
  private static int[] refine(WeightedGraph graph, int[] labels, int clusters) {
    int[] refined = Assignments.singletons(labels.length);
    double[] volumes = graph.volumes().clone();
    ClusterWeights weightTo = new ClusterWeights(clusters == labels.length ? 0 : labels.length);
    for (int node = 0; clusters < labels.length && node < labels.length; node++) {
      if (volumes[node] == graph.volumes()[node]) {
        int best = bestRefinedCluster(graph, node, labels, refined, volumes, weightTo);
        volumes[node] = 0;
        volumes[best] += graph.volumes()[node];
        refined[node] = best;
      }
    }
    return refined;
  }

  private static int bestRefinedCluster(
      WeightedGraph graph,
      int node,
      int[] labels,
      int[] refined,
      double[] volumes,
      ClusterWeights weightTo) {
    int[] targets = graph.targets();
    for (int arc = graph.offsets()[node], end = graph.offsets()[node + 1]; arc < end; arc++) {
      if (labels[targets[arc]] == labels[node]) {
        weightTo.add(refined[targets[arc]], graph.weight(arc));
      }
    }
    double share = graph.volumes()[node] / graph.totalVolume();
    int best = node;
    double bestGain = 0;
    for (int i = 0; i < weightTo.size(); i++) {
      int cluster = weightTo.cluster(i);
      double gain = weightTo.weight(cluster) - share * volumes[cluster];
      if (gain > bestGain) {
        bestGain = gain;
        best = cluster;
      }
    }
    weightTo.clear();
    return best;
  }
}
