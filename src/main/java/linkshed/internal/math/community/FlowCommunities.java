package linkshed.internal.math.community;

import java.util.List;
import linkshed.internal.math.cohesion.Subgraphs;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.parallel.Parallel;
import linkshed.internal.math.partition.Assignments;
import linkshed.internal.math.partition.Leiden;

/**
 * Flow on a whole undirected graph in memory. Every node that has a link gets one connected
 * community.
 *
 * <ol>
 *   <li>Cut the graph into parts by {@link Leiden}.
 *   <li>Give each part a {@link PartSearch}.
 *   <li>Let the groups of all parts settle together, in a {@link BlockPartition}.
 * </ol>
 *
 * <p>That takes near-linear time, and about 30 bytes an arc.
 */
public final class FlowCommunities {
  private FlowCommunities() {}

  /** Places are those of the nodes in the order of seeds. */
  public static List<int[]> of(CsrGraph graph, int[] places, Runnable progress) {
    Part whole = Part.whole(graph);
    Subgraphs subgraphs = new Subgraphs(graph);
    List<Region> regions =
        Leiden.communities(graph, progress).stream()
            .map(
                nodes ->
                    new Region(
                        nodes,
                        new Part(
                            subgraphs.induced(nodes),
                            Assignments.pick(whole.degrees(), nodes),
                            graph.nodeCount(),
                            graph.linkCount())))
            .toList();
    BlockPartition partition = new BlockPartition(whole, progress);
    partition.claim(
        Parallel.map(
                regions,
                region -> region.part.links().linkCount(),
                region -> region.groups(places, progress))
            .stream()
            .flatMap(List::stream)
            .toList());
    int[] nodes = Assignments.singletons(graph.nodeCount());
    partition.relax(nodes, BlockPartition.CLAIMED);
    return Completion.of(graph, partition.members(nodes));
  }

  /** A part, with its nodes' ids in the graph. */
  private record Region(int[] nodes, Part part) {
    List<int[]> groups(int[] places, Runnable progress) {
      return PartSearch.groups(part, Assignments.pick(places, nodes), progress).stream()
          .map(group -> Assignments.pick(nodes, group))
          .toList();
    }
  }
}
