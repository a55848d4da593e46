package linkshed.internal.pipeline.labels;

import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import linkshed.avro.Community;
import linkshed.internal.data.communities.CommunityEdges;
import linkshed.internal.data.names.MainSite;
import linkshed.internal.data.names.NodeMapping;

/** Finds the communities that are one site. */
final class SiteNames {
  /**
   * The shares of a community's edges that must have one end, and both ends, in the site. Edges are
   * counted rather than members, since a site's community also holds the outside pages that only it
   * links to.
   */
  private static final double TOUCHED_SHARE = 0.9;

  private static final double INNER_SHARE = 0.5;

  private final NodeMapping nodeMapping;

  private final Map<Integer, String> sites = new HashMap<>();
  private final Object2LongOpenHashMap<String> siteMembers = new Object2LongOpenHashMap<>();
  private long members;
  private int communities;

  SiteNames(NodeMapping nodeMapping) {
    this.nodeMapping = nodeMapping;
  }

  /** The centre is the community's best-connected member. */
  void add(Community community, String centre) {
    members += community.getMembers().size();
    communities++;
    String site = nodeMapping.siteOf(centre);
    if (!site.equals(centre) && isOneSite(community, site)) {
      sites.put(community.getId(), site);
      siteMembers.addTo(site, community.getMembers().size());
    }
  }

  /** The community's site, unless that is the crawl's main site and so tells none apart. */
  Optional<String> of(int community) {
    return Optional.ofNullable(sites.get(community))
        .filter(
            site -> communities == 1 || !MainSite.dominates(siteMembers.getLong(site), members));
  }

  private boolean isOneSite(Community community, String site) {
    BitSet own = new BitSet();
    for (int member = 0; member < community.getMembers().size(); member++) {
      own.set(
          member, nodeMapping.siteOf(community.getMembers().get(member).getPage()).equals(site));
    }
    if (community.getEdgeCount() == 0) {
      return own.cardinality() == community.getMembers().size();
    }
    int[] byOwnEnds = new int[3];
    CommunityEdges.forEach(
        community,
        (one, other, count) -> byOwnEnds[(own.get(one) ? 1 : 0) + (own.get(other) ? 1 : 0)]++);
    int inner = byOwnEnds[2];
    int touched = byOwnEnds[1] + inner;
    return touched >= TOUCHED_SHARE * community.getEdgeCount()
        && inner >= INNER_SHARE * community.getEdgeCount();
  }
}
