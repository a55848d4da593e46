package linkshed.internal.math.community;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.partition.Assignments;
import linkshed.internal.math.partition.LocalMoving;
import linkshed.internal.math.partition.NodesByLabel;
import linkshed.internal.math.partition.WeightedGraph;

/**
 * Flow's search of one part of a large graph. Growing every seed by personalised PageRank would
 * read each link hundreds of times. Here local moving gives small clusters, which settle under the
 * {@link BlockModel}. Each group's best page is then a seed, with the group as the reference set of
 * its max-flow, so all the networks together are linear in the part.
 */
public final class PartSearch {
  /** A seed's network may hold this many times its group's links. */
  private static final int REACH = 2;

  /** The share by which a cut must be better. Proving that none is better at all is slow. */
  private static final double LEAST_GAIN = 0.1;

  private PartSearch() {}

  /**
   * Connected, disjoint groups of ascending nodes, which cover every node that has a link.
   *
   * @param places each node's place in the order of seeds
   */
  public static List<int[]> groups(Part part, int[] places, Runnable progress) {
    CsrGraph links = part.links();
    if (links.linkCount() == 0) {
      return List.of();
    }

    int[] nodes = Assignments.singletons(links.nodeCount());
    int[] clusters = nodes.clone();
    LocalMoving.ofWhole(
        WeightedGraph.unweighted(links, (double) links.linkCount()), clusters, progress);

    BlockPartition partition = BlockPartition.amongOthers(part, progress);
    partition.claim(NodesByLabel.of(clusters).groups());
    partition.relax(nodes, BlockPartition.CLAIMED);

    for (int[] members : partition.members(nodes)) {
      progress.run();
      int[] cut = cut(links, members, first(members, places));
      if (!Arrays.equals(cut, members)) {
        partition.reshape(members, cut);
      }
    }

    partition.relax(nodes, BlockPartition.CLAIMED);

    return Completion.of(links, partition.members(nodes));
  }

  /** The member with the least place. */
  public static int first(int[] members, int[] places) {
    int first = members[0];
    for (int node : members) {
      first = places[node] < places[first] ? node : first;
    }
    return first;
  }

  /** The best cut around a seed, near its group. */
  private static int[] cut(CsrGraph part, int[] members, int seed) {
    long volume = Arrays.stream(members).mapToLong(part::degree).sum();
    if (2 * volume > part.linkCount() || volume == 0) {
      // The cut around most of a part is that around the rest, whose seeds look for it.
      return members;
    }
    Neighbourhood around = new Neighbourhood(part, seed, REACH * volume);
    BitSet reference = new BitSet();
    for (int node : members) {
      reference.set(around.number(node));
    }
    reference.stream().forEach(around::open);
    return new FlowImprove(around, reference)
        .best(LEAST_GAIN).stream().map(around::node).sorted().toArray();
  }
}
