package linkshed.internal.math.centrality;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.LinkSink;

/** Weakly connected components by union-find, from links in any order. Four bytes a node. */
public final class WeakComponents implements LinkSink {
  /** Each node's parent, which has a lower id. A root holds its component's size, negated. */
  private final int[] parents;

  public WeakComponents(int nodeCount) {
    parents = new int[nodeCount];
    Arrays.fill(parents, -1);
  }

  @Override
  public void add(int source, int target, int count) {
    int one = root(source);
    int other = root(target);
    if (one != other) {
      parents[Math.min(one, other)] = parents[one] + parents[other];
      parents[Math.max(one, other)] = Math.min(one, other);
    }
  }

  private int root(int start) {
    int node = start;
    while (parents[node] >= 0) {
      int parent = parents[node];
      if (parents[parent] >= 0) {
        parents[node] = parents[parent];
      }
      node = parents[node];
    }
    return node;
  }

  /**
   * Each node's component, numbered from 1: largest first, then by lowest node. Call it only once,
   * as it overwrites the forest.
   */
  public int[] numbers() {
    int[] roots = IntStream.range(0, parents.length).filter(node -> parents[node] < 0).toArray();
    IntArrays.mergeSort(roots, (a, b) -> Integer.compare(parents[a], parents[b]));
    for (int rank = 0; rank < roots.length; rank++) {
      parents[roots[rank]] = -(rank + 1);
    }
    for (int node = 0; node < parents.length; node++) {
      parents[node] = parents[node] < 0 ? -parents[node] : parents[parents[node]];
    }
    return parents;
  }
}
