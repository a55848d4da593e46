package linkshed.internal.math.ranking;

/** PHITS (Guo and Liu, 2009): HITS with PageRank-weighted means in place of its sums. */
final class Phits implements Ranker {
  @Override
  public String name() {
    return "phits";
  }

  @Override
  public double voteWeight(double pagerank) {
    return pagerank;
  }

  @Override
  public int divisor(int links, int hostLinks, boolean sameHost) {
    return links;
  }
}
