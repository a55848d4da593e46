package linkshed.internal.math.relevance;

import java.util.Arrays;
import linkshed.internal.math.parallel.Parallel;

/**
 * Ours: a page is on topic when the pages most like it are root pages. This is a nearest-neighbour
 * classifier with the root set as its examples. Unlike one centroid for the topic, it lets each
 * sense of a query vouch for its own kind.
 *
 * <p>A page's support is the mean vote of its nearest pages, weighted by cosine, and of itself. Its
 * closeness to the topic is 1 from near the root set's best support on. Time and memory are those
 * of {@link SimilarPages}.
 */
public final class Focus {
  private static final int NEIGHBOURS = 50;
  private static final int MAX_POSTINGS = 300;

  /** A page's own vote counts like that of a close neighbour. */
  private static final double OWN_COSINE = 0.3;

  private static final double ROOT_QUANTILE = 0.9;
  private static final double FULL_WEIGHT_FROM = 0.75;

  /** A search by the heaviest terms finds nearly the same neighbours, at a fraction of the cost. */
  private static final int SEARCH_TERMS = 150;

  private static final int NODES_A_PIECE = 256;

  private final TermVector[] texts;
  private final double[] votes;
  private final SimilarPages voters;
  private final double enough;

  /**
   * Learns the topic from the base set.
   *
   * @param texts each node's unit vector
   * @param votes from 0 to 1 for each node
   * @param roots the nodes that set the scale: at least one, and each with a positive vote
   */
  public Focus(TermVector[] texts, double[] votes, int[] roots) {
    this.texts = texts;
    this.votes = votes;
    voters = new SimilarPages(texts, MAX_POSTINGS);
    // A rare query's root set is filled up with pages that have only its common words.
    double best = Arrays.stream(roots).mapToDouble(root -> votes[root]).max().orElseThrow();
    SimilarPages.Searcher search = voters.new Searcher();
    double[] supports =
        Arrays.stream(roots)
            .filter(root -> votes[root] >= best / 2)
            .mapToDouble(root -> support(search, root))
            .sorted()
            .toArray();
    enough = FULL_WEIGHT_FROM * supports[(int) (ROOT_QUANTILE * (supports.length - 1))];
  }

  /** For each of the first nodes, from 0 to 1. */
  public double[] closeness(int nodeCount) {
    double[] closeness = new double[nodeCount];
    Parallel.forEach(
        nodeCount / NODES_A_PIECE + 1,
        piece -> {
          SimilarPages.Searcher search = voters.new Searcher();
          for (int node = piece * NODES_A_PIECE;
              node < Math.min(nodeCount, (piece + 1) * NODES_A_PIECE);
              node++) {
            closeness[node] = Math.min(1, support(search, node) / enough);
          }
        });
    return closeness;
  }

  private double support(SimilarPages.Searcher search, int node) {
    SimilarPages.Neighbours nearest =
        search.nearest(texts[node].top(SEARCH_TERMS), node, NEIGHBOURS);
    double inFavour = OWN_COSINE * votes[node];
    double all = OWN_COSINE;
    for (int i = 0; i < nearest.pages().length; i++) {
      inFavour += nearest.cosines()[i] * votes[nearest.pages()[i]];
      all += nearest.cosines()[i];
    }
    return inFavour / all;
  }
}
