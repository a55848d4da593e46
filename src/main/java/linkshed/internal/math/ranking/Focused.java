package linkshed.internal.math.ranking;

/**
 * Ours: the topic's weight, the fourth root of PageRank, and one vote for each owner (Bharat and
 * Henzinger, 1998).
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
    return Math.sqrt(Math.sqrt(pagerank));
  }

  /** A long list's vote is divided, as in SALSA (Lempel and Moran, 2000). */
  @Override
  public double linkShare(int links) {
    return 1 / (1 + (double) links / FocusedModel.DEFAULT.longList());
  }

  @Override
  public int divisor(int links, int hostLinks, boolean sameHost) {
    return sameHost ? 1 : hostLinks;
  }

  /**
   * After Ng, Zheng and Jordan (2001). Left to itself, the iteration gives everything to the most
   * tightly knit few (Lempel and Moran, 2000).
   */
  @Override
  public double restart() {
    return FocusedModel.DEFAULT.priorShare();
  }

  @Override
  public boolean usesPriors() {
    return true;
  }

  @Override
  public double[] initialHubs(double[] weights) {
    return weights;
  }
}
