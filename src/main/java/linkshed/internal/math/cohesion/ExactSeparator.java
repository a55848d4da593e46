package linkshed.internal.math.cohesion;

import java.util.Arrays;
import linkshed.internal.math.graph.CsrGraph;

/**
 * A sparsest vertex separator of a small graph, by branch and bound.
 *
 * <p>In a sparsest split, S is just the neighbours of the smaller side A, so the sparsity is 1 -
 * |A| / |N[A]|, where N[A] is A with its neighbours. The search is for the A of largest |A| /
 * |N[A]| that leaves at least |A| nodes outside N[A]. Exponential time, linear memory, and at most
 * 63 nodes.
 */
final class ExactSeparator {
  private final long[] closedNeighbours;
  private long best;
  private int bestSize;
  private int bestReach = 1;

  private ExactSeparator(CsrGraph graph) {
    closedNeighbours = new long[graph.nodeCount()];
    Arrays.setAll(closedNeighbours, node -> 1L << node);
    graph.forEachLink((source, target, count) -> closedNeighbours[source] |= 1L << target);
  }

  static Split find(CsrGraph graph) {
    ExactSeparator search = new ExactSeparator(graph);
    search.extend(0, 0, (1L << graph.nodeCount()) - 1);
    return search.best == 0 ? Split.NONE : Split.around(graph, v -> (search.best >> v & 1) != 0);
  }

  private void extend(long side, long reached, long choices) {
    int size = Long.bitCount(side);
    int reach = Long.bitCount(reached);
    if (size * bestReach > bestSize * reach) {
      best = side;
      bestSize = size;
      bestReach = reach;
    }
    long open = 0;
    for (long rest = choices; rest != 0; rest &= rest - 1) {
      int wider = Long.bitCount(reached | closedNeighbours[Long.numberOfTrailingZeros(rest)]);
      int room = closedNeighbours.length - wider;
      if (room > size && room * bestReach > bestSize * wider) {
        open |= Long.lowestOneBit(rest);
      }
    }
    for (; open != 0; open &= open - 1) {
      if ((size + Long.bitCount(open)) * bestReach <= bestSize * reach) {
        return;
      }
      int node = Long.numberOfTrailingZeros(open);
      extend(side | 1L << node, reached | closedNeighbours[node], open & (open - 1));
    }
  }
}
