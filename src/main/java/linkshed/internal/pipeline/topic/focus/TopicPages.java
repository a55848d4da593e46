package linkshed.internal.pipeline.topic.focus;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.math.relevance.MinHash;
import linkshed.internal.math.relevance.NearestNeighbours;
import linkshed.internal.math.relevance.TermVector;
import linkshed.internal.tools.search.Searcher;

/**
 * How relevant the best matches are. A page is on the topic when it matches and the pages most like
 * it do too. So a passing mention weighs little, and each sense of a query vouches for its own
 * kind.
 */
record TopicPages(List<TopicPages.TopicPage> pages, Map<String, Float> commonStems) {
  /** So many pages from all of the crawl are compared too, or every neighbour would be a match. */
  private static final int SAMPLE = 2500;

  private static final int SEARCH_TERMS = 100;
  private static final int MAX_POSTINGS = 300;

  /**
   * From this cosine on, two pages of one site are near-duplicates. Any others must share passages
   * too.
   */
  private static final double COPY = 0.9;

  private static final int SHINGLE_CHARS = 16;
  private static final double SHARED_SHINGLES = 0.6;

  /** A page vouches for itself as much as a close neighbour does. */
  private static final double OWN_COSINE = 0.3;

  /**
   * @param relevance from 0 to 1
   * @param original the better match that it nearly duplicates, or empty
   */
  record TopicPage(PageMatch match, double relevance, String original) {}

  /** Takes the best matches, best first, and keeps their order. */
  static TopicPages of(CrawlIndex index, QueryMatches matches, List<PageMatch> best, int neighbours)
      throws IOException {
    int[] pages =
        IntStream.concat(
                best.stream().mapToInt(PageMatch::page), IntStream.of(index.sample(SAMPLE)))
            .distinct()
            .toArray();
    TfIdfVectors vectors = TfIdfVectors.read(index, pages, best.size());
    TermVector[] texts = vectors.texts();
    NearestNeighbours.Searcher search = new NearestNeighbours(texts, MAX_POSTINGS).new Searcher();
    float[] scratch = new float[vectors.termCount()];

    double[] support = new double[best.size()];
    String[] originals = new String[best.size()];
    for (int page = 0; page < support.length; page++) {
      NearestNeighbours.Neighbours nearest =
          search.nearest(texts[page].top(SEARCH_TERMS), page, neighbours);
      double inFavour = OWN_COSINE * best.get(page).match();
      double all = OWN_COSINE;
      originals[page] = "";
      for (int i = 0; i < nearest.ids().length; i++) {
        int other = nearest.ids()[i];
        inFavour += nearest.cosines()[i] * matches.of(pages[other]);
        all += nearest.cosines()[i];
        if (other < page
            && originals[page].isEmpty()
            && texts[page].dot(texts[other], scratch) >= COPY
            && (best.get(page).site().equals(best.get(other).site())
                || sharePassages(index, pages[page], pages[other]))) {
          originals[page] = originals[other].isEmpty() ? best.get(other).url() : originals[other];
        }
      }
      support[page] = inFavour / all;
    }
    double[] ofBest = Arrays.stream(support).limit(neighbours).sorted().toArray();
    List<TopicPage> found = new ArrayList<>();
    for (int page = 0; page < support.length; page++) {
      double share = neighbours == 0 ? 1 : Math.min(1, support[page] / ofBest[ofBest.length / 2]);
      found.add(
          new TopicPage(
              best.get(page),
              share * share * best.get(page).match() / best.get(0).match(),
              originals[page]));
    }
    return new TopicPages(found, vectors.commonStems());
  }

  private static boolean sharePassages(CrawlIndex index, int page, int other) throws IOException {
    return MinHash.jaccard(shingles(index.page(page).text()), shingles(index.page(other).text()))
        >= SHARED_SHINGLES;
  }

  private static ByteBuffer shingles(String text) {
    MinHash sketch = new MinHash();
    long hash = 0;
    for (int i = 0; i < text.length(); i++) {
      // The shift pushes out the character that has left the shingle.
      hash = (hash << (Long.SIZE / SHINGLE_CHARS)) + HashCommon.mix((long) text.charAt(i));
      sketch.add(hash);
    }
    return sketch.pack();
  }
}
