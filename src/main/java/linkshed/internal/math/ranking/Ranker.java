package linkshed.internal.math.ranking;

import linkshed.internal.math.iteration.Vectors;

/**
 * One way to weigh the iteration of hubs and authorities. A node's new score is its own weight
 * times the sum, over its links, of the other end's score times that end's {@link #voteWeight},
 * over the link's {@link #divisor}. The defaults give Kleinberg's HITS. To add a ranker, implement
 * this and list it in {@link Rankers}.
 */
public interface Ranker {
  /** Which of a topic's weights is a node's own. */
  enum Relevance {
    /** Every node weighs 1. */
    IGNORED,
    /** Our measure of fit to the topic; 1 without a query. */
    FOCUS,
    /** Yang and Zhou's ω, which needs a query. */
    FUZZY
  }

  /** As typed after {@code --ranker}. */
  String name();

  /**
   * Whether it takes sites for hosts, and only the links that are votes. A published ranker does
   * not.
   */
  default boolean usesSites() {
    return false;
  }

  default Relevance relevance() {
    return Relevance.IGNORED;
  }

  /** How much a node's score counts for the nodes at the other end of its links. */
  default double voteWeight(double pagerank) {
    return 1;
  }

  /**
   * What one of a node's links is divided by, on the way to that node.
   *
   * @param links the node's links that are ranked
   * @param hostLinks those of them whose other end is on this link's host
   * @param sameHost whether that host is the node's own
   */
  default int divisor(int links, int hostLinks, boolean sameHost) {
    return 1;
  }

  /** The share of the first round's authorities that is mixed into every later round's. */
  default double restart() {
    return 0;
  }

  /**
   * Where a topic has priors, their share in every round's authorities. They then take the first
   * round's place.
   */
  default double priorShare() {
    return 0;
  }

  /** The hub scores to start from, given the nodes' own weights. */
  default double[] initialHubs(double[] weights) {
    return Vectors.filled(weights.length, 1);
  }
}
