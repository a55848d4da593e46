package linkshed.internal.pipeline.timeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linkshed.avro.Community;
import linkshed.internal.data.communities.CommunityEdges;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.tracking.Snapshot;

/**
 * One period's communities, before tracking. A node in several counts for the best ranked.
 *
 * @param names each node's {@link NodeIdentity}, by its index in the snapshot
 * @param labels by group
 */
record PeriodCommunities(
    Snapshot snapshot, CsrGraph links, List<String> names, Map<Integer, String> labels) {
  /** A community of sites is followed by the sites that were grouped, as its leaves come and go. */
  private static final int GROUPED_SITE_WEIGHT = 1000;

  static PeriodCommunities read(PeriodFiles files, NodeIdentity identity) throws IOException {
    Set<String> grouped = new HashSet<>();
    files
        .sites()
        .forEach(
            site -> {
              if (!site.getLeaf()) {
                grouped.add(identity.of(site.getPage()));
              }
            });
    Snapshot snapshot = new Snapshot();
    LinkList links = new LinkList();
    List<String> names = new ArrayList<>();
    try (MergedRecords<Community> communities =
        files.communities().merged(Comparator.comparing(Community::getId))) {
      communities.forEachRemaining(
          community -> {
            // Inner degrees only: a portal that everyone cites must not outweigh its group.
            int[] degrees = CommunityEdges.degrees(community);
            int[] places = new int[degrees.length];
            for (int member = 0; member < places.length; member++) {
              String name = identity.of(community.getMembers().get(member).getPage());
              places[member] =
                  snapshot.add(
                      NodeKey.of(name),
                      community.getId() - 1,
                      degrees[member] + (grouped.contains(name) ? GROUPED_SITE_WEIGHT : 0));
              if (places[member] >= 0) {
                names.add(name);
              }
            }
            CommunityEdges.forEach(
                community,
                (one, other, count) -> {
                  if (places[one] >= 0 && places[other] >= 0) {
                    links.addBothWays(places[one], places[other], count);
                  }
                });
          });
    }
    Map<Integer, String> labels = new HashMap<>();
    files.labels().forEach(label -> labels.put(label.getCommunity() - 1, label.getText()));
    return new PeriodCommunities(snapshot, links.toCsr(0, snapshot.size()), names, labels);
  }
}
