package linkshed.internal.math.partition;

import java.util.Arrays;
import java.util.List;
import linkshed.internal.math.graph.CsrGraph;

/**
 * The Leiden algorithm on modularity (Traag, Waltman and van Eck, "From Louvain to Leiden",
 * Scientific Reports 9, 2019). Nodes are taken in order and refinement is greedy, so a result
 * depends on the graph alone. An iteration takes near-linear time, and up to 16 bytes an arc.
 */
public final class Leiden {
  private static final int FEWEST_ITERATIONS = 2;
  private static final int MOST_ITERATIONS = 10;

  /** A small graph gets more iterations, up to this many arcs in all. */
  private static final int SPARE_ARCS = 4_000_000;

  private Leiden() {}

  /**
   * Every node in one connected community of ascending ids. Edges count once.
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
    int affordable = SPARE_ARCS / Math.max(1, graph.arcCount());
    return labels(
        graph, Math.max(FEWEST_ITERATIONS, Math.min(MOST_ITERATIONS, affordable)), progress);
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

  /** Moves nodes, then the refined clusters as nodes of a smaller graph, and so on. */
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

  /**
   * Builds connected pieces inside each cluster: a node that is still alone joins the piece that
   * gains most.
   */
  private static int[] refine(WeightedGraph graph, int[] labels, int clusters) {
    int[] pieces = Assignments.singletons(labels.length);
    double[] volumes = graph.volumes().clone();
    ClusterWeights tally = new ClusterWeights(clusters == labels.length ? 0 : labels.length);
    for (int node = 0; clusters < labels.length && node < labels.length; node++) {
      if (volumes[node] == graph.volumes()[node]) {
        int best = bestPiece(graph, node, labels, pieces, volumes, tally);
        volumes[node] = 0;
        volumes[best] += graph.volumes()[node];
        pieces[node] = best;
      }
    }
    return pieces;
  }

  private static int bestPiece(
      WeightedGraph graph,
      int node,
      int[] labels,
      int[] pieces,
      double[] volumes,
      ClusterWeights tally) {
    int[] targets = graph.targets();
    for (int arc = graph.offsets()[node], end = graph.offsets()[node + 1]; arc < end; arc++) {
      if (labels[targets[arc]] == labels[node]) {
        tally.add(pieces[targets[arc]], graph.weight(arc));
      }
    }
    double share = graph.volumes()[node] / graph.totalVolume();
    int best = node;
    double most = 0;
    for (int i = 0; i < tally.size(); i++) {
      int piece = tally.cluster(i);
      double gain = tally.weight(piece) - share * volumes[piece];
      if (gain > most) {
        most = gain;
        best = piece;
      }
    }
    tally.clear();
    return best;
  }
}
