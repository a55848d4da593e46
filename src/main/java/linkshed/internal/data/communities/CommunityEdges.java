package linkshed.internal.data.communities;

import linkshed.avro.Community;
import linkshed.internal.math.graph.LinkSink;
import linkshed.internal.math.packed.VarintReader;

/**
 * Reads the packed edges of a stored community. A member's number is its index in the community.
 */
public final class CommunityEdges {
  private CommunityEdges() {}

  public static void forEach(Community community, LinkSink sink) {
    VarintReader edges = new VarintReader(community.getEdges());
    for (int edge = 0; edge < community.getEdgeCount(); edge++) {
      sink.add(edges.read(), edges.read(), edges.read());
    }
  }

  /** Each member's degree inside the community. */
  public static int[] degrees(Community community) {
    int[] degrees = new int[community.getMembers().size()];
    forEach(
        community,
        (one, other, count) -> {
          degrees[one]++;
          degrees[other]++;
        });
    return degrees;
  }
}
