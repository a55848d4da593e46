package linkshed.internal.math.cohesion;

import java.util.Arrays;
import linkshed.internal.math.graph.CsrGraph;

/**
 * Local search for a sparser split. A pass grows one side, always by the node that takes the fewest
 * nodes from the other side, until that is used up, and keeps the sparsest split on the way. Passes
 * alternate between the sides.
 *
 * <p>This is a one-sided form of Fiduccia and Mattheyses' refinement with their bucket queue,
 * except that a node need not touch the side that it joins. O(n + m) time a pass, O(n) memory.
 */
final class SplitRefinement {
  private static final int END = -1;

  /** Passes allowed without gain. A pass always moves, so it can escape a local optimum. */
  private static final int PATIENCE = 3;

  private final CsrGraph graph;
  private final int[] offsets;
  private final int[] targets;
  private final int nodes;

  /** For a node outside A: how many nodes B would lose if it joined A. */
  private final int[] cost;

  private final int[] buckets;
  private final int[] next;
  private final int[] previous;

  /** The step at which a node joined the growing side. */
  private final int[] joined;

  private final boolean[] opposite;
  private int minCost;

  SplitRefinement(CsrGraph graph) {
    this.graph = graph;
    offsets = graph.offsets();
    targets = graph.targets();
    nodes = graph.nodeCount();
    cost = new int[nodes];
    buckets = new int[nodes + 1];
    next = new int[nodes];
    previous = new int[nodes];
    joined = new int[nodes];
    opposite = new boolean[nodes];
  }

  /** The sparsest split reached from a start, which may have an empty side. */
  Split improve(Split start, int minSide, int passes) {
    Split best = start;
    Split current = start;
    int passesWithoutGain = 0;
    for (int pass = 0; pass < passes && passesWithoutGain < PATIENCE; pass++) {
      current = grow(current, minSide);
      if (current.sparsity(minSide) < best.sparsity(minSide)) {
        best = current;
        passesWithoutGain = 0;
      } else {
        passesWithoutGain++;
      }
    }
    return best;
  }

  /** Grows A by a node or more, and gives the result with its sides swapped for the next pass. */
  private Split grow(Split start, int minSide) {
    fill(start.sides());
    int a = start.a();
    int b = start.b();
    int bestStep = 0;
    double least = 1;
    for (int step = 1; b >= minSide; step++) {
      while (buckets[minCost] == END) {
        minCost++;
      }
      int node = buckets[minCost];
      unlink(node);
      joined[node] = step;
      a++;
      b -= cost[node];
      take(node);
      for (int k = offsets[node]; k < offsets[node + 1]; k++) {
        take(targets[k]);
      }
      double sparsity = Split.sparsity(a, b, nodes, minSide);
      if (sparsity < least) {
        least = sparsity;
        bestStep = step;
      }
    }
    int last = bestStep;
    byte[] grown = Split.around(graph, node -> joined[node] <= last).sides();
    return Split.around(graph, node -> grown[node] == Split.B);
  }

  private void fill(byte[] sides) {
    Arrays.fill(buckets, END);
    minCost = 0;
    for (int node = 0; node < nodes; node++) {
      opposite[node] = sides[node] == Split.B;
      joined[node] = sides[node] == Split.A ? 0 : Integer.MAX_VALUE;
      if (sides[node] == Split.A) {
        continue;
      }
      int count = opposite[node] ? 1 : 0;
      for (int k = offsets[node]; k < offsets[node + 1]; k++) {
        count += sides[targets[k]] == Split.B ? 1 : 0;
      }
      cost[node] = count;
      link(node);
    }
  }

  /** Removes a node from B, if it is there, and updates the costs around it. */
  private void take(int node) {
    if (opposite[node]) {
      opposite[node] = false;
      decrementCost(node);
      for (int k = offsets[node]; k < offsets[node + 1]; k++) {
        decrementCost(targets[k]);
      }
    }
  }

  private void decrementCost(int node) {
    if (joined[node] == Integer.MAX_VALUE) {
      unlink(node);
      cost[node]--;
      link(node);
      minCost = Math.min(minCost, cost[node]);
    }
  }

  private void link(int node) {
    int first = buckets[cost[node]];
    next[node] = first;
    previous[node] = END;
    if (first != END) {
      previous[first] = node;
    }
    buckets[cost[node]] = node;
  }

  private void unlink(int node) {
    if (previous[node] == END) {
      buckets[cost[node]] = next[node];
    } else {
      next[previous[node]] = next[node];
    }
    if (next[node] != END) {
      previous[next[node]] = previous[node];
    }
  }
}
