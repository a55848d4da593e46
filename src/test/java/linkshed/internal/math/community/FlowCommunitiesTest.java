package linkshed.internal.math.community;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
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

    List<int[]> truth =
        NodesByLabel.of(Arrays.stream(nodes).map(planted.communities()::blockOf).toArray())
            .groups();
    assertTrue(
        BestMatchScore.of(truth, FlowCommunities.of(graph, nodes, () -> {}), nodes.length).f1()
            > 0.98);
    assertTrue(
        BestMatchScore.of(truth, Leiden.communities(graph, () -> {}), nodes.length).f1() < 0.9);
  }

  @Test
  public void everyLinkedNodeIsInOneConnectedCommunity() {
    for (int seed = 0; seed < 40; seed++) {
      CsrGraph graph = Graphs.random(new Random(seed), 2 + 5 * seed).undirected();
      int count = graph.nodeCount();
      List<int[]> found = FlowCommunities.of(graph, Assignments.singletons(count), () -> {});
      assertArrayEquals(
          IntStream.range(0, count).filter(node -> graph.degree(node) > 0).toArray(),
          found.stream().flatMapToInt(Arrays::stream).sorted().toArray());
      found.forEach(members -> assertTrue(Graphs.isConnected(graph.induced(members))));
    }
  }

  @Test
  public void aRandomGraphOrACliqueIsOneCommunity() {
    for (double chance : new double[] {0.06, 0.7, 1}) {
      CsrGraph graph = Planted.graph(7, 1, 200, (a, b) -> chance);
      assertEquals(1, FlowCommunities.of(graph, Assignments.singletons(200), () -> {}).size());
    }
  }

  @Test
  public void ringsOfSmallCliquesAreNotMerged() {
    LinkList links = new LinkList();
    for (int clique = 0; clique < 120; clique++) {
      links.addBothWays(6 * clique, 6 * (clique / 10 * 10 + (clique + 1) % 10) + 1, 1);
      for (int pair = 0; pair < 36; pair++) {
        if (pair / 6 != pair % 6) {
          links.add(6 * clique + pair / 6, 6 * clique + pair % 6, 1);
        }
      }
    }
    assertEquals(
        120, FlowCommunities.of(links.toCsr(0, 720), Assignments.singletons(720), () -> {}).size());
  }
}
