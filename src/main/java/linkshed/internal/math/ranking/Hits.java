package linkshed.internal.math.ranking;

/**
 * HITS (Kleinberg, "Authoritative sources in a hyperlinked environment", 1998). A good authority is
 * linked from good hubs, and a good hub links to good authorities. From hub scores of 1:
 *
 * <ol>
 *   <li>Set each node's authority to the sum of the hub scores of the nodes that link to it.
 *   <li>Set each node's hub score to the sum of the authorities of the nodes that it links to.
 *   <li>Scale each vector to unit L2 norm, and repeat until the scores converge.
 * </ol>
 *
 * <p>All rankers share that iteration. It runs in memory in {@link HubsAndAuthorities}, and as
 * MapReduce in {@code pipeline.rank.HitsJob}. Plain HITS keeps every default of {@link Ranker}.
 */
final class Hits implements Ranker {
  @Override
  public String name() {
    return "hits";
  }
}
