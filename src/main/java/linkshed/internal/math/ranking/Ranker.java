package linkshed.internal.math.ranking;

import linkshed.internal.math.iteration.Vectors;

/**
 * A weighting of the {@link Hits} iteration, whose defaults give plain HITS. Each half-step sets
 *
 * <pre>score(v) = weight(v) × Σ score(u) × voteWeight(u) / divisor(u, v)</pre>
 *
 * over the nodes u that link to v (authorities) or that v links to (hubs). To add a ranker,
 * implement this and list it in {@link Rankers}.
 */
public interface Ranker {
  /** Which measure of relevance to the topic gives weight(v). */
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
   * Whether it groups pages by owner instead of host, and ranks only the links that count as votes.
   * The published rankers do neither.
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

  /** The share of a hub's score that each of its links passes on, given how many it has. */
  default double linkShare(int links) {
    return 1;
  }

  /**
   * The divisor of the score that a node receives over one of its links.
   *
   * @param links the node's links that are ranked
   * @param hostLinks those of them whose other end is on this link's host
   * @param sameHost whether that host is the node's own
   */
  default int divisor(int links, int hostLinks, boolean sameHost) {
    return 1;
  }

  /** The restart probability: the weight of the first round's authorities in each later round. */
  default double restart() {
    return 0;
  }

  /** Whether a query's priors are the restart vector, and its best candidates join the base set. */
  default boolean usesPriors() {
    return false;
  }

  /** The hub scores to start from, given the nodes' own weights. */
  default double[] initialHubs(double[] weights) {
    return Vectors.filled(weights.length, 1);
  }
}
