package linkshed.internal.math.relevance;

import java.util.Arrays;

/**
 * Okapi BM25 (Robertson and Zaragoza, 2009) with Lucene's constants and its inverse document
 * frequency, which is never negative.
 */
public final class Bm25 {
  private static final double K1 = 1.2;
  private static final double B = 0.75;

  private final double[] idf;
  private final double idfSum;
  private final double meanLength;

  /** Takes the collection's size, and for each query term the documents that have it. */
  public Bm25(long documents, long totalLength, long[] frequencies) {
    meanLength = (double) totalLength / documents;
    idf =
        Arrays.stream(frequencies)
            .mapToDouble(n -> n == 0 ? 0 : StrictMath.log(1 + (documents - n + 0.5) / (n + 0.5)))
            .toArray();
    idfSum = Arrays.stream(idf).sum();
  }

  public double score(long[] counts, long length) {
    double lengthNorm = K1 * (1 - B + B * length / meanLength);
    double score = 0;
    for (int term = 0; term < counts.length; term++) {
      score += idf[term] * counts[term] / (counts[term] + lengthNorm);
    }
    return score;
  }

  /**
   * BM25 on a scale of 0 to 1, times the square of the coverage, so that it wants all the terms.
   */
  public double match(long[] counts, long length) {
    double coverage = coverage(counts);
    return coverage * coverage * score(counts, length) / idfSum;
  }

  /** The IDF-weighted share of the query's terms that a document has. */
  public double coverage(long[] counts) {
    double held = 0;

    for (int term = 0; term < counts.length; term++) {
      held += counts[term] > 0 ? idf[term] : 0;
    }
    return held / idfSum;
  }
}
