package linkshed.internal.math.cohesion;

import java.util.List;
import linkshed.internal.math.graph.CsrGraph;

/**
 * One step of CRIC's recursion: a graph's cohesion, and the parts that are the next candidates.
 *
 * <p>The paper's parts are the components left by a sparsest separator, each with the whole
 * separator. That takes exponential time on web graphs, so this departs from it three times:
 *
 * <ul>
 *   <li>A component gets only the separator's nodes that touch it. If none gets them all, the
 *       separator is a part too, so every clique still lies in some part.
 *   <li>A large graph is cut at a more balanced separator, if that is nearly as sparse. Otherwise
 *       it would be searched again for every few pages of its fringe.
 *   <li>Each part's share of the edges, raised to the power {@code effort}, must sum to 1 at most,
 *       so that m edges lead to at most m^effort candidates at any depth. Otherwise the separator's
 *       nodes go only where most of their neighbours are, and the division is {@code bounded}.
 * </ul>
 */
record Division(double cohesion, List<int[]> parts, boolean bounded) {
  /** Up to this size the recursion is never bounded. */
  private static final int UNBOUNDED_NODES = 12;

  private static final int LARGE_NODES = 64;
  private static final int WORTHWHILE_FRACTION = 16;
  private static final double NEARLY_AS_SPARSE = 0.15;

  static Division of(CsrGraph graph, double effort) {
    Components components = Components.of(graph);
    if (components.count() > 1) {
      return new Division(0, new Parts(graph, components).overlapping(), false);
    }
    if (SeparatorSearch.isClique(graph)) {
      return new Division(1, List.of(), false);
    }
    if (graph.nodeCount() < LARGE_NODES) {
      Split split = SeparatorSearch.sparsest(graph, SeparatorSearch.THOROUGH);
      return at(graph, split, split.sparsity(), effort);
    }
    SeparatorSearch search = new SeparatorSearch(graph, SeparatorSearch.THOROUGH);
    Split sparsest = search.find(1);
    double cohesion = sparsest.sparsity();
    int smaller = Math.min(sparsest.a(), sparsest.b());
    for (int side = graph.nodeCount() / WORTHWHILE_FRACTION; side > smaller; side /= 4) {
      Split larger = search.find(side);
      if (larger.sparsity() < Math.min(1, cohesion + NEARLY_AS_SPARSE)) {
        return at(graph, larger, Math.min(cohesion, larger.sparsity()), effort);
      }
    }
    return at(graph, sparsest, cohesion, effort);
  }

  private static Division at(CsrGraph graph, Split split, double cohesion, double effort) {
    Parts parts = new Parts(graph, Components.without(graph, split::separates));
    List<int[]> overlapping = parts.overlapping();
    if (graph.nodeCount() <= UNBOUNDED_NODES || isAffordable(graph, overlapping, effort)) {
      return new Division(cohesion, overlapping, false);
    }
    List<int[]> shared = parts.byVote(0.5);
    return new Division(
        cohesion, isAffordable(graph, shared, effort) ? shared : parts.byVote(1), true);
  }

  private static boolean isAffordable(CsrGraph graph, List<int[]> parts, double effort) {
    Subgraphs subgraphs = new Subgraphs(graph);
    double cost = 0;
    for (int i = 0; i < parts.size() && cost <= 1; i++) {
      double share = (double) subgraphs.induced(parts.get(i)).linkCount() / graph.linkCount();
      cost += StrictMath.pow(share, effort);
    }
    return cost <= 1;
  }
}
