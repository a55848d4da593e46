package linkshed.internal.math.relevance;

import java.util.Arrays;

/**
 * Okapi BM25 (Robertson and Zaragoza, 2009) with Lucene's constants and its inverse document
 * frequency, which is never negative.
 */
public final class Bm25 {
  private static final double K1 = 1.2;
  private static final double B = 0.75;

  private final double[] rarity;
  private final double meanLength;

  /** Takes the collection's size, and for each query term the documents that have it. */
  public Bm25(long documents, long totalLength, long[] frequencies) {
    meanLength = (double) totalLength / documents;
    rarity =
        Arrays.stream(frequencies)
            .mapToDouble(n -> StrictMath.log(1 + (documents - n + 0.5) / (n + 0.5)))
            .toArray();
  }

  public double score(long[] counts, long length) {
    double damping = K1 * (1 - B + B * length / meanLength);
    double score = 0;
    for (int term = 0; term < counts.length; term++) {
      score += rarity[term] * counts[term] / (counts[term] + damping);
    }
    return score;
  }

  /** The share of the query that a document holds, with rare terms counting for more. */
  public double coverage(long[] counts) {
    double held = 0;
    double all = 0;
    for (int term = 0; term < counts.length; term++) {
      held += counts[term] > 0 ? rarity[term] : 0;
      all += rarity[term];
    }
    return held / all;
  }
}
