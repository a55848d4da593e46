package linkshed.internal.math.community;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.partition.Assignments;
import linkshed.internal.math.partition.Leiden;
import linkshed.internal.math.partition.NodesByLabel;
import linkshed.internal.math.planted.PlantedGraph;
import linkshed.internal.testing.Graphs;
import org.junit.Test;

public class FlowCommunitiesTest {
  private static List<int[]> members(FlowCommunities found) {
    return found.communities().stream().map(Refinement.Refined::members).toList();
  }

  @Test
  public void aLargeGraphsSmallGroupsAreFoundWhereLeidenMergesThem() {
    PlantedGraph planted =
        new PlantedGraph(new PlantedGraph.Parameters(8000, 10, 0.4, 0, 20, 200, 0, 1));
    LinkList links = new LinkList();
    int[] nodes = Assignments.singletons(8000);
    Arrays.stream(nodes)
        .forEach(
            node ->
                Arrays.stream(planted.targets(node))
                    .forEach(target -> links.addBothWays(node, target, 1)));
    CsrGraph graph = links.toCsr(0, nodes.length);
    assertTrue(graph.linkCount() > FlowCommunities.SMALL_GRAPH);
    List<int[]> truth =
        NodesByLabel.of(Arrays.stream(nodes).map(planted.communities()::blockOf).toArray())
            .groups();
    assertTrue(BestMatchScore.of(truth, members(withDefaults(graph)), nodes.length).f1() > 0.98);
    assertTrue(
        BestMatchScore.of(truth, Leiden.communities(graph, () -> {}), nodes.length).f1() < 0.9);
  }

  /**
   * As in a crawl's hosts: a few captured ones link to some popular ones, and to many that no other
   * does.
   */

  /** One round is too few for the larger graphs, which are then searched by parts. */
  @Test
  public void everyLinkedNodeIsInOneConnectedCommunityInTheOrderOfTheRanking() {
    for (int seed = 0; seed < 40; seed++) {
      CsrGraph graph = Graphs.random(new Random(seed), 2 + 5 * seed).undirected();
      int count = graph.nodeCount();
      int[] lastFirst = IntStream.range(0, count).map(node -> count - 1 - node).toArray();
      FlowCommunities found =
          FlowCommunities.of(
              graph, lastFirst, seed % 2 == 0 ? 8 : 1, new LocalFlow(10_000, () -> {}));
      assertArrayEquals(
          IntStream.range(0, count).filter(node -> graph.degree(node) > 0).toArray(),
          members(found).stream().flatMapToInt(Arrays::stream).sorted().toArray());
      int best = count;
      for (Refinement.Refined community : found.communities()) {
        int[] members = community.members();
        assertTrue(Graphs.isConnected(graph.induced(members)));
        assertTrue(Arrays.binarySearch(members, community.seeds()[0]) >= 0);
        assertTrue(members[members.length - 1] < best);
        best = members[members.length - 1];
      }
    }
  }

  private static FlowCommunities withDefaults(CsrGraph graph) {
    return FlowCommunities.of(
        graph,
        Assignments.singletons(graph.nodeCount()),
        FlowCommunities.DEFAULT_ROUNDS,
        new LocalFlow(FlowCommunities.DEFAULT_LINK_CAP, () -> {}));
  }
}
