package linkshed.internal.math.cohesion;

import java.util.Arrays;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.Rows;

/**
 * The integral over τ of the cohesion of the edges heavier than τ (Li 2009, section 2.4). Cohesion
 * is the least |S| / (min(|A|, |B|) + |S|) over vertex separators: 1 for a clique, and 0 for a
 * disconnected graph.
 *
 * <p>The integral is a sum over the distinct weights, up to the first that disconnects the graph.
 * Each term takes a {@link SeparatorSearch}, so a value that is not exact is too high, never too
 * low. Past {@link #SEARCHES} weights, terms repeat the last cohesion found, which is an upper
 * bound too. Memory is one more copy of the graph.
 */
public final class IntegratedCohesion {
  private static final int SEARCHES = 16;

  private IntegratedCohesion() {}

  public static double of(Rows graph, EdgeWeights weights) {
    return of(graph, weights, isConnected(graph) ? SeparatorSearch.sparsest(graph).sparsity() : 0);
  }

  /** For a caller that knows the cohesion with all edges. */
  static double of(Rows graph, EdgeWeights weights, double cohesionOfAll) {
    double cohesion = cohesionOfAll;
    double sum = 0;
    double threshold = 0;
    Rows kept = graph;
    for (int level = 1; cohesion > 0 && kept.linkCount() > 0; level++) {
      int lightest = lightest(kept);
      sum += (weights.weight(lightest) - threshold) * cohesion;
      threshold = weights.weight(lightest);
      kept = heavierThan(kept, lightest);
      if (!isConnected(kept)) {
        cohesion = 0;
      } else if (level < SEARCHES || kept.nodeCount() <= SeparatorSearch.EXACT_NODES) {
        cohesion = Math.min(cohesion, SeparatorSearch.sparsest(kept).sparsity());
      }
    }
    return sum;
  }

  /** Whether the value needs no heuristic: the graph is small, or at each τ whole or in pieces. */
  public static boolean isExact(Rows graph) {
    return graph.nodeCount() <= SeparatorSearch.EXACT_NODES
        || !isConnected(graph)
        || (SeparatorSearch.isClique(graph) && !isConnected(heavierThan(graph, lightest(graph))));
  }

  private static boolean isConnected(Rows graph) {
    return Components.of(graph).count() == 1;
  }

  private static int lightest(Rows graph) {
    return Arrays.stream(graph.counts()).min().orElse(0);
  }

  private static Rows heavierThan(Rows graph, int links) {
    int[] counts = graph.counts();
    int[] heavy = IntStream.range(0, counts.length).filter(k -> counts[k] > links).toArray();
    int[] offsets = new int[graph.nodeCount() + 1];
    for (int node = 0, end = 0; node < graph.nodeCount(); node++) {
      while (end < heavy.length && heavy[end] < graph.offsets()[node + 1]) {
        end++;
      }
      offsets[node + 1] = end;
    }
    return new Rows(
        0,
        offsets,
        Arrays.stream(heavy).map(k -> graph.targets()[k]).toArray(),
        Arrays.stream(heavy).map(k -> counts[k]).toArray());
  }
}
