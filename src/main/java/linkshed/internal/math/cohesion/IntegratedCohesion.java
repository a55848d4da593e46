package linkshed.internal.math.cohesion;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import linkshed.internal.math.graph.CsrGraph;

/**
 * The integral over τ of the cohesion of the edges heavier than τ (Li 2009, section 2.4). Cohesion
 * is the least |S| / (min(|A|, |B|) + |S|) over vertex separators: 1 for a clique, and 0 for a
 * disconnected graph.
 *
 * <p>The integral is a sum over the distinct weights, up to the first that disconnects the graph.
 * Each term takes a {@link SeparatorSearch}, so a value that is not exact is too high, never too
 * low. A graph with very many weights is searched at the lightest few; the other terms repeat the
 * last cohesion found, which is an upper bound too. Memory is two more copies of the graph.
 */
public final class IntegratedCohesion {
  /** About how often a search reads the graph for each diffusion that it starts from. */
  private static final int PASSES_PER_DIFFUSION = 32;

  private IntegratedCohesion() {}

  /** {@code passes} is a budget of passes over the graph. A small one shortens the search. */
  public static double of(CsrGraph graph, EdgeWeights weights, int passes) {
    if (!isConnected(graph)) {
      return 0;
    }
    int diffusions = Math.min(SeparatorSearch.THOROUGH, passes / PASSES_PER_DIFFUSION);
    return from(SeparatorSearch.sparsest(graph, diffusions).sparsity(), graph, weights, diffusions);
  }

  /** As {@link #of}, when the cohesion at τ = 0 is already known. */
  static double from(double cohesionOfAll, CsrGraph graph, EdgeWeights weights, int diffusions) {
    if (cohesionOfAll == 0 || graph.linkCount() == 0) {
      return 0;
    }
    int[] levels = connectedLevels(graph);
    int searches =
        graph.nodeCount() <= SeparatorSearch.EXACT_NODES ? levels.length : 2 + 2 * diffusions;
    double cohesion = cohesionOfAll;
    double sum = cohesion * weights.weight(levels[0]);
    for (int i = 1; i < levels.length; i++) {
      if (i < searches) {
        Split split = SeparatorSearch.sparsest(atLeast(graph, levels[i]), diffusions);
        cohesion = Math.min(cohesion, split.sparsity());
      }
      sum += cohesion * (weights.weight(levels[i]) - weights.weight(levels[i - 1]));
    }
    return sum;
  }

  /** Whether no heuristic is needed: the graph is small, or a clique or disconnected at each τ. */
  public static boolean isExact(CsrGraph graph) {
    return graph.nodeCount() <= SeparatorSearch.EXACT_NODES
        || !isConnected(graph)
        || (SeparatorSearch.isClique(graph) && connectedLevels(graph).length == 1);
  }

  /** The link counts, ascending, at which the graph stays connected without its lighter edges. */
  private static int[] connectedLevels(CsrGraph graph) {
    IntOpenHashSet distinct = new IntOpenHashSet();
    int last = 0;
    for (int count : graph.counts()) {
      if (count != last) {
        distinct.add(count);
        last = count;
      }
    }
    int[] levels = distinct.toIntArray();
    Arrays.sort(levels);
    int connected = 1;
    for (int end = levels.length; connected < end; ) {
      // Most graphs are disconnected at the second level, so try that before bisecting.
      int middle = connected == 1 ? 1 : (connected + end) / 2;
      if (isConnected(atLeast(graph, levels[middle]))) {
        connected = middle + 1;
      } else {
        end = middle;
      }
    }
    return Arrays.copyOf(levels, connected);
  }

  private static boolean isConnected(CsrGraph graph) {
    return Components.of(graph).count() == 1;
  }

  private static CsrGraph atLeast(CsrGraph graph, int links) {
    int[] offsets = new int[graph.nodeCount() + 1];
    IntArrayList targets = new IntArrayList();
    IntArrayList counts = new IntArrayList();
    for (int node = 0; node < graph.nodeCount(); node++) {
      for (int k = graph.offsets()[node]; k < graph.offsets()[node + 1]; k++) {
        if (graph.counts()[k] >= links) {
          targets.add(graph.targets()[k]);
          counts.add(graph.counts()[k]);
        }
      }
      offsets[node + 1] = targets.size();
    }
    return new CsrGraph(0, offsets, targets.toIntArray(), counts.toIntArray());
  }
}
