package linkshed.internal.math.ranking;

/**
 * Ours: the topic's weight, the root of PageRank, and one vote for each host (Bharat and Henzinger,
 * 1998).
 */
final class Focused implements Ranker {
  @Override
  public String name() {
    return "focused";
  }

  @Override
  public boolean usesSites() {
    return true;
  }

  @Override
  public Relevance relevance() {
    return Relevance.FOCUS;
  }

  @Override
  public double voteWeight(double pagerank) {
    return Math.sqrt(pagerank);
  }

  @Override
  public int divisor(int links, int hostLinks, boolean sameHost) {
    return sameHost ? 1 : hostLinks;
  }

  /**
   * After Ng, Zheng and Jordan (2001). Without it one part of the base set takes all the authority,
   * and slowly if another is nearly as dense: a query with two senses would show one.
   */
  @Override
  public double restart() {
    return 0.3;
  }

  /**
   * Left to itself, the iteration gives everything to the most tightly knit few (Lempel and Moran,
   * 2000).
   */
  @Override
  public double priorShare() {
    return 0.85;
  }

  @Override
  public double[] initialHubs(double[] weights) {
    return weights;
  }
}
