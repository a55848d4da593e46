package linkshed.internal.math.relevance;

import java.util.Arrays;

/**
 * Okapi BM25 (Robertson and Zaragoza, 2009) with Lucene's constants and its inverse document
 * frequency, which is never negative.
 */
public final class Bm25 {
  private static final double K1 = 1.2;
  private static final double B = 0.75;

  private static final double MATCH_K1 = 2;
  private static final double PHRASE_SHARE = 0.25;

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
   * Our own measure of how fully a document is about the query, from 0 to 1. Unlike BM25, it
   * rewards having all the terms, and having them as a phrase.
   *
   * @param pairs for each term but the last, how often the next one follows it
   */
  public double match(long[] counts, long[] pairs, long length) {
    double lengthNorm = MATCH_K1 * (1 - B + B * length / meanLength);
    double terms = 0;
    for (int term = 0; term < counts.length; term++) {
      terms += idf[term] * counts[term] / (counts[term] + lengthNorm) / idfSum;
    }
    double phrase = 0;
    for (long pair : pairs) {
      phrase += pair / (pair + lengthNorm) / pairs.length;
    }
    return coverage(counts)
        * (pairs.length == 0 ? terms : (1 - PHRASE_SHARE) * terms + PHRASE_SHARE * phrase);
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
