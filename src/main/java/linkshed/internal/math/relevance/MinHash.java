package linkshed.internal.math.relevance;

import it.unimi.dsi.fastutil.HashCommon;
import java.nio.ByteBuffer;

/** A 128-byte MinHash sketch, by one-permutation hashing (Li, Owen and Zhang, 2012). */
public final class MinHash {
  private static final int BINS = 64;

  /** The greatest value that fell in each bin; 0 for none. */
  private final char[] bins = new char[BINS];

  public void add(long element) {
    long hash = HashCommon.murmurHash3(element);
    int bin = (int) hash & (BINS - 1);
    bins[bin] = (char) Math.max(bins[bin], (hash >>> 48) | 1);
  }

  public ByteBuffer pack() {
    ByteBuffer bytes = ByteBuffer.allocate(BINS * Character.BYTES);
    bytes.asCharBuffer().put(bins);
    return bytes;
  }

  /** Estimates the Jaccard similarity of two packed sketches. It is 1 for two empty sets. */
  public static double jaccard(ByteBuffer one, ByteBuffer other) {
    int used = 0;
    int same = 0;
    for (int bin = 0; bin < BINS; bin++) {
      char a = one.asCharBuffer().get(bin);
      char b = other.asCharBuffer().get(bin);
      used += a != 0 || b != 0 ? 1 : 0;
      same += a != 0 && a == b ? 1 : 0;
    }
    return used == 0 ? 1 : (double) same / used;
  }
}
