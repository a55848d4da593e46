package linkshed.internal.math.cohesion;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import linkshed.internal.math.graph.Rows;

/** Looks for sparse vertex separators of a connected graph. */
final class SeparatorSearch {
  static final int EXACT_NODES = 20;
  static int PASSES = Integer.getInteger("passes", 8);
  static int DIFF = Integer.getInteger("diff", 1);
  static int USE = Integer.getInteger("use", 7);

  private final Rows graph;
  private final SideGrowth growth;
  private final List<int[]> removals = new ArrayList<>();
  private final List<int[]> diffusions = new ArrayList<>();

  SeparatorSearch(Rows graph) {
    this.graph = graph;
    growth = new SideGrowth(graph);
    Random random = new Random(graph.linkCount());
    if ((USE & 1) != 0) removals.add(Orders.byDegree(graph));
    if ((USE & 2) != 0) removals.add(Orders.byBetweenness(graph, random));
    for (int i = 0; i < DIFF; i++) diffusions.add(Orders.byDiffusion(graph, random));
  }

  static boolean isClique(Rows graph) {
    return graph.linkCount() == (long) graph.nodeCount() * (graph.nodeCount() - 1);
  }

  static Split sparsest(Rows graph) {
    if (isClique(graph)) {
      return Split.NONE;
    }
    return graph.nodeCount() <= EXACT_NODES
        ? ExactSeparator.find(graph)
        : new SeparatorSearch(graph).find(1);
  }

  Split find(int leastSide) {
    List<Split> starts = new ArrayList<>();
    if ((USE & 4) != 0) starts.add(Split.around(graph, node -> false));
    removals.forEach(order -> starts.add(Sweeps.removing(graph, order, leastSide)));
    diffusions.forEach(order -> starts.add(Sweeps.growing(graph, order, leastSide)));
    Split best = Split.NONE;
    for (Split start : starts) {
      best = best.orSparser(growth.improve(start, leastSide, PASSES), leastSide);
    }
    return best;
  }
}
