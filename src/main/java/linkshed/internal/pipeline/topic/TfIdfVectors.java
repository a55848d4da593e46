package linkshed.internal.pipeline.topic;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.math.relevance.TermVector;
import linkshed.internal.text.TermBag;
import linkshed.internal.text.Vocabulary;

/**
 * The text of each node of the base set, as a TF-IDF vector of its heaviest terms. A term weighs
 * √(term frequency) · ln(pages in the crawl / document frequency).
 */
final class TfIdfVectors {
  /**
   * About this many nodes from all of the crawl are compared too. Without them, a base set of
   * mostly root pages would make any page look like a root page.
   */
  private static final int SAMPLE = 5000;

  /** With the index over them, vectors of this many entries in all take 320 MB. */
  private static final int ENTRIES = 20_000_000;

  private static final int LARGEST_VECTOR = 1000;
  private static final int SMALLEST_VECTOR = 10;

  private TfIdfVectors() {}

  /**
   * Unit vectors: one for each node, and then those of the sample.
   *
   * @param pages each node's pages in the index
   */
  static TermVector[] read(CrawlIndex index, int[][] pages) throws IOException {
    Int2IntOpenHashMap nodes = new Int2IntOpenHashMap();
    for (int node = 0; node < pages.length; node++) {
      for (int page : pages[node]) {
        nodes.put(page, node);
      }
    }
    int basePages = nodes.size();
    int count = pages.length;
    for (int page : index.sample(SAMPLE)) {
      if (!nodes.containsKey(page)) {
        nodes.put(page, count++);
      }
    }
    int size = Math.max(SMALLEST_VECTOR, Math.min(LARGEST_VECTOR, ENTRIES / nodes.size()));
    // Document frequency is estimated: each sampled page stands for this many outside the base set.
    float sampleWeight =
        (float) (index.pageCount() - basePages) / Math.max(1, nodes.size() - basePages);
    TermVector[] texts = new TermVector[count];
    Arrays.fill(texts, TermVector.EMPTY);
    DocumentFrequencies frequencies = new DocumentFrequencies();
    Vocabulary vocabulary = new Vocabulary();
    TermBag bag = new TermBag();
    int[] order = nodes.keySet().toIntArray();
    Arrays.sort(order);
    index.forEachBag(
        order,
        (page, packed) -> {
          int node = nodes.get(page);
          bag.clear();
          vocabulary.unpack(packed, bag);
          frequencies.add(bag.terms(), vocabulary.size(), node < pages.length ? 1 : sampleWeight);
          for (int i = 0; i < texts[node].size(); i++) {
            bag.add(texts[node].terms()[i], (int) texts[node].weights()[i]);
          }
          texts[node] = counts(bag).top(3 * size);
        });
    float[] idf = frequencies.idf(index.pageCount());
    Arrays.setAll(texts, node -> weighed(texts[node], idf).top(size).normalised());
    return texts;
  }

  private static TermVector counts(TermBag bag) {
    int[] terms = bag.terms();
    float[] counts = new float[terms.length];
    for (int i = 0; i < terms.length; i++) {
      counts[i] = bag.count(terms[i]);
    }
    return new TermVector(terms, counts);
  }

  private static TermVector weighed(TermVector counts, float[] idf) {
    float[] weights = new float[counts.size()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = (float) Math.sqrt(counts.weights()[i]) * idf[counts.terms()[i]];
    }
    return TermVector.of(counts.terms(), weights);
  }

  private static final class DocumentFrequencies {
    private int[] seen = new int[0];
    private float[] pages = new float[0];

    void add(int[] terms, int termCount, float weight) {
      seen = IntArrays.grow(seen, termCount);
      pages = pages.length < seen.length ? Arrays.copyOf(pages, seen.length) : pages;
      for (int term : terms) {
        seen[term]++;
        pages[term] += weight;
      }
    }

    /** A term that was seen once makes no two pages similar, so it gets 0. */
    float[] idf(int crawlPages) {
      float[] idf = new float[seen.length];
      for (int term = 0; term < idf.length; term++) {
        idf[term] = seen[term] > 1 ? (float) StrictMath.log(crawlPages / pages[term]) : 0;
      }
      return idf;
    }
  }
}
