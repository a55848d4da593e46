package linkshed.internal.math.relevance;

import java.util.Arrays;

/**
 * Finds a text's nearest neighbours by cosine, through an inverted index of unit vectors.
 *
 * <p>Only a term's heaviest postings are kept, so a search costs at most that many steps for each
 * of its terms, however many pages there are. Cosines are exact unless a term is that common.
 * Memory: eight bytes for each entry of the vectors.
 */
public final class NearestNeighbours {
  /** Pages with their cosines, most similar first. */
  public record Neighbours(int[] ids, float[] cosines) {}

  private final TermVector[] postings;
  private final int pageCount;

  public NearestNeighbours(TermVector[] pages, int maxPostings) {
    int termCount = 0;
    for (TermVector page : pages) {
      for (int term : page.terms()) {
        termCount = Math.max(termCount, term + 1);
      }
    }
    int[] sizes = new int[termCount];
    for (TermVector page : pages) {
      for (int term : page.terms()) {
        sizes[term]++;
      }
    }
    postings = new TermVector[termCount];
    Arrays.setAll(
        postings,
        term ->
            sizes[term] == 0
                ? TermVector.EMPTY
                : new TermVector(new int[sizes[term]], new float[sizes[term]]));
    for (int page = pages.length - 1; page >= 0; page--) {
      for (int i = 0; i < pages[page].size(); i++) {
        int term = pages[page].terms()[i];
        postings[term].terms()[--sizes[term]] = page;
        postings[term].weights()[sizes[term]] = pages[page].weights()[i];
      }
    }
    Arrays.setAll(postings, term -> postings[term].top(maxPostings));
    pageCount = pages.length;
  }

  /** The accumulators for one thread's searches. */
  public final class Searcher {
    private final float[] sums = new float[pageCount];
    private final int[] touched = new int[pageCount + 1];

    /** Up to count pages, other than the text's own, that share a term with it. */
    public Neighbours nearest(TermVector text, int own, int count) {
      int reached = accumulate(text);
      int[] pages = new int[count + 1];
      float[] cosines = new float[count + 1];
      int size = 0;
      for (int i = 0; i < reached; i++) {
        int page = touched[i];
        float cosine = sums[page];
        sums[page] = 0;
        if (page != own) {
          int index = size;
          for (; index > 0 && cosines[index - 1] < cosine; index--) {
            pages[index] = pages[index - 1];
            cosines[index] = cosines[index - 1];
          }
          pages[index] = page;
          cosines[index] = cosine;
          size = Math.min(count, size + 1);
        }
      }
      return new Neighbours(Arrays.copyOf(pages, size), Arrays.copyOf(cosines, size));
    }

    private int accumulate(TermVector text) {
      int reached = 0;
      for (int i = 0; i < text.size(); i++) {
        if (text.terms()[i] >= postings.length) {
          continue;
        }
        int[] pages = postings[text.terms()[i]].terms();
        float[] weights = postings[text.terms()[i]].weights();
        float weight = text.weights()[i];
        for (int k = 0; k < pages.length; k++) {
          int page = pages[k];
          // Lists the page if its sum is still 0. A branch here would often be mispredicted.
          touched[reached] = page;
          reached += (Float.floatToRawIntBits(sums[page]) - 1) >>> 31;
          sums[page] += weight * weights[k];
        }
      }
      return reached;
    }
  }
}
