package linkshed.internal.pipeline.timeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linkshed.avro.Community;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.graph.LinkSink;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.tracking.Snapshot;

/**
 * One period's communities as its own chain found them. A node of several is in the best ranked.
 *
 * @param names by their {@link NodeIdentity}, and by place in the snapshot
 * @param labels by group
 */
record FoundCommunities(
    Snapshot snapshot, CsrGraph links, List<String> names, Map<Integer, String> labels) {
  static FoundCommunities read(PeriodFiles files, NodeIdentity identity) throws IOException {
    Snapshot snapshot = new Snapshot();
    LinkList links = new LinkList();
    List<String> names = new ArrayList<>();
    try (MergedRecords<Community> communities =
        files.communities().merged(Comparator.comparing(Community::getId))) {
      communities.forEachRemaining(
          community -> {
            // Inside the community: a portal that all cite must not outweigh the group that it fell
            // into.
            int[] degrees = new int[community.getMembers().size()];
            forEachEdge(
                community,
                (one, other, count) -> {
                  degrees[one]++;
                  degrees[other]++;
                });
            int[] places = new int[degrees.length];
            for (int member = 0; member < places.length; member++) {
              String name = identity.of(community.getMembers().get(member).getPage());
              places[member] =
                  snapshot.add(NodeKey.of(name), community.getId() - 1, degrees[member]);
              if (places[member] >= 0) {
                names.add(name);
              }
            }
            forEachEdge(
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
    return new FoundCommunities(snapshot, links.toCsr(0, snapshot.size()), names, labels);
  }

  private static void forEachEdge(Community community, LinkSink sink) {
    VarintReader edges = new VarintReader(community.getEdges());
    for (int edge = 0; edge < community.getEdgeCount(); edge++) {
      sink.add(edges.read(), edges.read(), edges.read());
    }
  }
}
