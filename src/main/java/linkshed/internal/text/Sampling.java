package linkshed.internal.text;

import it.unimi.dsi.fastutil.HashCommon;

/** Samples pages by the hash of their names, so that how the crawl is split does not matter. */
public final class Sampling {
  private Sampling() {}

  /** A page's position in a fixed random order; never negative. */
  public static int hash(String name) {
    return HashCommon.murmurHash3(name.hashCode()) >>> 1;
  }

  /** Whether a page is in a sample of about {@code wanted} out of {@code total}. */
  public static boolean takes(String name, int wanted, long total) {
    return hash(name) <= (double) wanted / total * Integer.MAX_VALUE;
  }
}
