package linkshed.internal.math.cohesion;

import java.util.function.IntPredicate;
import linkshed.internal.math.graph.CsrGraph;

/**
 * A vertex separator S and the sides A and B, which no edge joins.
 *
 * @param sides for each node, one of {@link #A}, {@link #B} and {@link #SEPARATOR}
 */
record Split(byte[] sides, int a, int b) {
  static final byte B = 0;
  static final byte A = 1;
  static final byte SEPARATOR = 2;

  /** Stands for "no split found", and has the sparsity of a clique. */
  static final Split NONE = new Split(new byte[0], 0, 0);

  /** The split whose side A is the given set, and whose separator is that set's neighbours. */
  static Split around(CsrGraph graph, IntPredicate inA) {
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    byte[] sides = new byte[graph.nodeCount()];
    for (int node = 0; node < sides.length; node++) {
      if (inA.test(node)) {
        sides[node] = A;
        for (int k = offsets[node]; k < offsets[node + 1]; k++) {
          if (sides[targets[k]] == B) {
            sides[targets[k]] = SEPARATOR;
          }
        }
      }
    }
    int[] sizes = new int[3];
    for (byte side : sides) {
      sizes[side]++;
    }
    return new Split(sides, sizes[A], sizes[B]);
  }

  /** |S| / (min(|A|, |B|) + |S|), or 1 when a side has fewer nodes than asked for. */
  static double sparsity(int a, int b, int nodes, int minSide) {
    int smaller = Math.min(a, b);
    int separator = nodes - a - b;
    return smaller < minSide ? 1 : (double) separator / (smaller + separator);
  }

  double sparsity() {
    return sparsity(1);
  }

  double sparsity(int minSide) {
    return sparsity(a, b, sides.length, minSide);
  }

  boolean separates(int node) {
    return sides[node] == SEPARATOR;
  }

  /** This split, unless the other is sparser. */
  Split orSparser(Split other, int minSide) {
    return other.sparsity(minSide) < sparsity(minSide) ? other : this;
  }
}
