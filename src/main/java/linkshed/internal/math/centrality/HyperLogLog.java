package linkshed.internal.math.centrality;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.stream.IntStream;

/**
 * HyperLogLog counters of distinct nodes (Flajolet et al. 2007), packed side by side in arrays of
 * longs with a byte for each register. A count's standard error is 1.04 / √registers, and less for
 * small counts.
 *
 * @param registers a power of two, 16 or more
 */
public record HyperLogLog(int registers) {
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final double[] HALVES =
      IntStream.range(0, 128).mapToDouble(k -> k == 0 ? 0 : Math.scalb(1.0, -k)).toArray();

  /** The number of longs in one counter. */
  public int words() {
    return registers / Long.BYTES;
  }

  void add(long[] counters, int start, int node) {
    long hash = HashCommon.murmurHash3(node + 0x9e3779b97f4a7c15L);
    int register = (int) hash & (registers - 1);
    int word = start + register / Long.BYTES;
    long rank = Long.numberOfLeadingZeros(hash) + 1L;
    counters[word] = larger(counters[word], rank << (8 * (register % Long.BYTES)));
  }

  /** Adds one counter's nodes to another, and tells whether that changed it. */
  boolean merge(long[] into, int start, long[] from, int fromStart) {
    long change = 0;
    for (int i = 0, words = words(); i < words; i++) {
      long before = into[start + i];
      long after = larger(before, from[fromStart + i]);
      into[start + i] = after;
      change |= before ^ after;
    }
    return change != 0;
  }

  /** The bytewise maximum of two words. Every byte must be below 128. */
  private static long larger(long a, long b) {
    long notLess = ((a | HIGH_BITS) - b) & HIGH_BITS;
    long mask = notLess - (notLess >>> 7);
    return (a & mask) | (b & ~mask);
  }

  /** Ertl's (2017) estimator, which needs no switch between small and large counts. */
  double count(long[] counters, int start) {
    double sum = 0;
    int filled = 0;
    for (int i = start, end = start + words(); i < end; i++) {
      long word = counters[i];
      filled += Long.bitCount((word + ~HIGH_BITS) & HIGH_BITS);
      double part = 0;
      for (; word != 0; word >>>= 8) {
        part += HALVES[(int) word & 127];
      }
      sum += part;
    }
    return registers
        / (2 * Math.log(2))
        * registers
        / (registers * sigma(1 - (double) filled / registers) + sum);
  }

  private static double sigma(double emptyShare) {
    double sum = emptyShare;
    double weight = 1;
    for (double power = emptyShare * emptyShare; power > 1e-18; power *= power) {
      sum += power * weight;
      weight *= 2;
    }
    return sum;
  }
}
