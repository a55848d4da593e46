package linkshed.internal.math.cohesion;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.CsrGraph;

/**
 * Looks for the sparsest vertex separator of a connected graph, which is NP-hard; Li leaves the
 * method open. Small graphs go to {@link ExactSeparator}. For the others:
 *
 * <ol>
 *   <li>Order the nodes by degree, as cut vertices, and by random diffusions ({@link SweepOrders}).
 *   <li>Take the best sweep cut of each order ({@link SweepCuts}).
 *   <li>Refine each cut, and the empty one ({@link SplitRefinement}), and keep the sparsest.
 * </ol>
 *
 * <p>The result is deterministic. Time is O(m + n log n) for each order, and memory O(n).
 */
final class SeparatorSearch {
  static final int EXACT_NODES = 20;

  /** Short diffusions find local structure, and long ones the graph's main division. */
  private static final int[] DIFFUSION_STEPS = {16, 4, 32, 8, 2, 8, 64, 16, 32, 8, 16, 4};

  /** The number of diffusions in a full search. */
  static final int THOROUGH = DIFFUSION_STEPS.length;

  private static final int MAX_PASSES = 8;

  private final CsrGraph graph;
  private final SplitRefinement growth;
  private final List<int[]> removals;
  private final List<int[]> diffusions;

  SeparatorSearch(CsrGraph graph, int diffusionCount) {
    this.graph = graph;
    growth = new SplitRefinement(graph);
    removals = List.of(SweepOrders.byDegree(graph), SweepOrders.byNodesCutOff(graph));
    Random random = new Random(graph.linkCount());
    diffusions =
        IntStream.range(0, diffusionCount)
            .mapToObj(i -> SweepOrders.byDiffusion(graph, DIFFUSION_STEPS[i % THOROUGH], random))
            .toList();
  }

  static boolean isClique(CsrGraph graph) {
    return graph.linkCount() == (long) graph.nodeCount() * (graph.nodeCount() - 1);
  }

  /** Gives {@link Split#NONE} for a clique only. */
  static Split sparsest(CsrGraph graph, int diffusionCount) {
    if (isClique(graph)) {
      return Split.NONE;
    }
    return graph.nodeCount() <= EXACT_NODES
        ? ExactSeparator.find(graph)
        : new SeparatorSearch(graph, diffusionCount).find(1);
  }

  /** The sparsest split found with at least {@code minSide} nodes a side, or {@link Split#NONE}. */
  Split find(int minSide) {
    int passes = Math.min(MAX_PASSES, 2 + diffusions.size());
    Split best = growth.improve(Split.around(graph, node -> false), minSide, passes);
    for (int[] order : removals) {
      Split start = SweepCuts.removing(graph, order, minSide);
      best = best.orSparser(growth.improve(start, minSide, passes - 2), minSide);
    }
    for (int[] order : diffusions) {
      Split start = SweepCuts.growing(graph, order, minSide);
      best = best.orSparser(growth.improve(start, minSide, passes), minSide);
    }
    return best.sparsity(minSide) < 1 ? best : Split.NONE;
  }
}
