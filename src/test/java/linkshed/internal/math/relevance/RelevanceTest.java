package linkshed.internal.math.relevance;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.tools.search.Searcher;
import org.apache.lucene.search.CollectionStatistics;
import org.apache.lucene.search.TermStatistics;
import org.apache.lucene.search.similarities.BM25Similarity;
import org.apache.lucene.util.BytesRef;
import org.junit.Test;

public class RelevanceTest {
  private final Random random = new Random(11);

  /** About a third of the terms from first up to end. */
  private TermVector text(int first, int end) {
    int[] terms = IntStream.range(first, end).map(term -> first + end - 1 - term).toArray();
    float[] weights = new float[terms.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = random.nextInt(3) == 0 ? 1 + random.nextFloat() : 0;
    }
    return TermVector.of(terms, weights).normalised();
  }

  private static double[] dense(TermVector vector) {
    double[] values = new double[40];
    IntStream.range(0, vector.size()).forEach(i -> values[vector.terms()[i]] = vector.weights()[i]);
    return values;
  }

  private static double cosine(TermVector a, TermVector b) {
    double[] other = dense(b);
    return IntStream.range(0, a.size())
        .mapToDouble(i -> a.weights()[i] * other[a.terms()[i]])
        .sum();
  }

  @Test
  public void bm25AgreesWithLucene() {
    for (int trial = 0; trial < 50; trial++) {
      int having = 1 + random.nextInt(100);
      int length = 1 + random.nextInt(23); // Lucene stores such short lengths exactly.
      int count = 1 + random.nextInt(length);
      float expected =
          new BM25Similarity()
              .scorer(
                  1,
                  new CollectionStatistics("text", 100, 100, 1500, 1000),
                  new TermStatistics(new BytesRef("x"), having, having))
              .score(count, length);
      assertEquals(
          expected,
          new Bm25(100, 1500, new long[] {having}).score(new long[] {count}, length),
          1e-5);
    }
  }

  @Test
  public void aRareTermIsMostOfAQuery() {
    Bm25 bm25 = new Bm25(100, 1500, new long[] {2, 80});
    assertEquals(1, bm25.coverage(new long[] {1, 9}), 0);
    assertTrue(bm25.coverage(new long[] {1, 0}) > 0.9);
  }

  @Test
  public void aMatchWantsAllTerms() {
    Bm25 bm25 = new Bm25(100, 1500, new long[] {10, 10});
    assertTrue(bm25.match(new long[] {50, 0}, 15) < bm25.match(new long[] {1, 1}, 15) / 3);
  }

  @Test
  public void strongestBreaksTiesByPlace() {
    TermVector vector = TermVector.of(new int[] {9, 3, 5, 1, 7}, new float[] {4, 2, 2, 1, 2});
    assertArrayEquals(new int[] {9, 3, 5}, vector.top(3).terms());
  }

  @Test
  public void nearestPagesAgreeWithComparingAll() {
    TermVector[] pages = Stream.generate(() -> text(0, 25)).limit(60).toArray(TermVector[]::new);
    NearestNeighbours.Searcher index = new NearestNeighbours(pages, pages.length).new Searcher();
    for (int page = 0; page < pages.length; page++) {
      int own = page;
      double[] expected =
          IntStream.range(0, pages.length)
              .filter(other -> other != own)
              .mapToDouble(other -> -cosine(pages[own], pages[other]))
              .sorted()
              .limit(5)
              .map(x -> -x)
              .toArray();
      int[] found = index.nearest(pages[own], own, 5).ids();
      assertArrayEquals(
          expected,
          Arrays.stream(found).mapToDouble(other -> cosine(pages[own], pages[other])).toArray(),
          1e-6);
    }
  }
}
