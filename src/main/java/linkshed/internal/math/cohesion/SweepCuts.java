package linkshed.internal.math.cohesion;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.CsrGraph;

/** Sweep cuts: the sparsest split over the prefixes of an order. Near-linear time, O(n) memory. */
final class SweepCuts {
  private SweepCuts() {}

  /** Side A is a prefix of the order, and the separator is its neighbours. */
  static Split growing(CsrGraph graph, int[] order, int minSide) {
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    int nodes = order.length;
    BitSet reached = new BitSet(nodes);
    int untouched = nodes;
    int best = 1;
    double least = 1;
    for (int a = 1; untouched >= minSide; a++) {
      int node = order[a - 1];
      untouched -= mark(reached, node);
      for (int k = offsets[node]; k < offsets[node + 1]; k++) {
        untouched -= mark(reached, targets[k]);
      }
      double sparsity = Split.sparsity(a, untouched, nodes, minSide);
      if (sparsity < least) {
        least = sparsity;
        best = a;
      }
    }
    BitSet side = new BitSet(nodes);
    Arrays.stream(order, 0, best).forEach(side::set);
    return Split.around(graph, side::get);
  }

  /** The separator is a prefix of the order. The components left are packed into two sides. */
  static Split removing(CsrGraph graph, int[] order, int minSide) {
    BitSet removed = new BitSet(order.length);
    Arrays.stream(order, 0, bestRemoval(graph, order, minSide)).forEach(removed::set);
    Components components = Components.without(graph, removed::get);
    int[] sizes = components.sizes();
    int[] largestFirst = IntStream.range(0, sizes.length).toArray();
    IntArrays.mergeSort(largestFirst, (c, d) -> Integer.compare(sizes[d], sizes[c]));
    boolean[] inA = new boolean[sizes.length];
    int lead = 0;
    for (int component : largestFirst) {
      inA[component] = lead < 0;
      lead += lead < 0 ? sizes[component] : -sizes[component];
    }
    return Split.around(graph, node -> !removed.get(node) && inA[components.labels()[node]]);
  }

  /** The best prefix's length. Nodes are added in reverse, with union-find for the components. */
  private static int bestRemoval(CsrGraph graph, int[] order, int minSide) {
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    int nodes = order.length;
    int[] parents = new int[nodes];
    int[] sizes = new int[nodes];
    int largest = 0;
    int best = 1;
    double least = 1;
    for (int removed = nodes - 1; removed > 0; removed--) {
      int node = order[removed];
      int root = node;
      parents[node] = node;
      sizes[node] = 1;
      for (int k = offsets[node]; k < offsets[node + 1]; k++) {
        int other = sizes[targets[k]] == 0 ? root : root(parents, targets[k]);
        if (other != root) {
          int total = sizes[root] + sizes[other];
          int larger = sizes[other] > sizes[root] ? other : root;
          parents[root] = larger;
          parents[other] = larger;
          root = larger;
          sizes[root] = total;
        }
      }
      largest = Math.max(largest, sizes[root]);
      int left = nodes - removed;
      int smaller = Math.min(left / 2, left - largest);
      double sparsity = Split.sparsity(smaller, left - smaller, nodes, minSide);
      if (sparsity < least) {
        least = sparsity;
        best = removed;
      }
    }
    return best;
  }

  private static int root(int[] parents, int start) {
    int node = start;
    while (parents[node] != node) {
      parents[node] = parents[parents[node]];
      node = parents[node];
    }
    return node;
  }

  private static int mark(BitSet reached, int node) {
    boolean known = reached.get(node);
    reached.set(node);
    return known ? 0 : 1;
  }
}
