package linkshed.internal.pipeline.topic.focus;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.math.parallel.Parallel;
import linkshed.internal.math.relevance.TermVector;
import linkshed.internal.text.TermBag;

/**
 * Pages as unit vectors of their heaviest terms. A term weighs √(term frequency) · ln(pages in the
 * crawl / document frequency).
 *
 * @param commonStems as in {@code QueryResult}
 */
record TfIdfVectors(TermVector[] texts, int termCount, Map<String, Float> commonStems) {
  private static final int TERMS = 300;

  /** A stem is common when it is on one page in so many. */
  private static final int COMMON = 100;

  /**
   * The pages from {@code firstSampled} on stand for the rest of the crawl in document frequencies.
   */
  static TfIdfVectors read(CrawlIndex index, int[] pages, int firstSampled) throws IOException {
    Int2IntOpenHashMap places =
        new Int2IntOpenHashMap(pages, IntStream.range(0, pages.length).toArray());
    TermVector[] texts = new TermVector[pages.length];
    NameTable stems = new NameTable();
    TermBag chosen = new TermBag();
    TermBag sampled = new TermBag();
    index.forEachBag(
        IntStream.of(pages).sorted().toArray(),
        stems,
        (page, bag) -> {
          int place = places.get(page);
          int[] terms = bag.terms();
          float[] weights = new float[terms.length];
          for (int i = 0; i < terms.length; i++) {
            weights[i] = (float) Math.sqrt(bag.count(terms[i]));
            (place < firstSampled ? chosen : sampled).add(terms[i], 1);
          }
          texts[place] = new TermVector(terms, weights);
        });
    double perSample =
        (double) (index.pageCount() - firstSampled) / Math.max(1, pages.length - firstSampled);
    float[] idf = new float[stems.size()];
    Map<String, Float> common = new TreeMap<>();
    for (int term = 0; term < idf.length; term++) {
      // A term that was seen once makes no two pages similar.
      if (chosen.count(term) + sampled.count(term) > 1) {
        idf[term] =
            (float)
                StrictMath.log(
                    index.pageCount() / (chosen.count(term) + perSample * sampled.count(term)));
        if (idf[term] < Math.log(COMMON)) {
          common.put(stems.name(term), (float) (idf[term] / Math.log(COMMON)));
        }
      }
    }
    Parallel.forEach(
        texts.length, page -> texts[page] = texts[page].times(idf).top(TERMS).normalised());
    return new TfIdfVectors(texts, idf.length, common);
  }
}
