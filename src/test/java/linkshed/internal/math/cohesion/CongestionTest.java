package linkshed.internal.math.cohesion;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import org.jgrapht.alg.scoring.BetweennessCentrality;
import org.jgrapht.alg.scoring.EdgeBetweennessCentrality;
import org.junit.Test;

public class CongestionTest {
  private static Congestion exact(CsrGraph graph) {
    return Congestion.of(graph, EdgeWeights.of(graph), graph.nodeCount());
  }

  @Test
  public void agreesWithJgrapht() {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      CsrGraph graph = SmallGraphs.random(5 + trial, (u, v) -> v == u + 1 ? 1 : 0.1, 4, random);
      var oracle = SmallGraphs.toJgrapht(graph);
      double betweenness =
          Collections.max(new BetweennessCentrality<>(oracle).getScores().values());
      var edges = new EdgeBetweennessCentrality<>(oracle);
      EdgeWeights weights = EdgeWeights.of(graph);
      List<Double> loads = new ArrayList<>();
      graph.forEachLink(
          (u, v, links) ->
              loads.add(edges.getEdgeScore(oracle.getEdge(u, v)) / weights.weight(links)));
      assertEquals(2 * betweenness + graph.nodeCount() - 1, exact(graph).node(), 1e-9);
      assertEquals(Collections.max(loads), exact(graph).edge(), 1e-9);
    }
  }

  @Test
  public void onlyPairsInReachSendAnything() {
    // b passes on a-c and c-a, and is an end of four paths.
    assertEquals(new Congestion(4, 2, true), exact(SmallGraphs.of("ab bc de")));
    assertEquals(new Congestion(0, 0, true), exact(SmallGraphs.of("a")));
  }

  @Test
  public void aSampleComesNearAndIsMarked() {
    CsrGraph graph =
        SmallGraphs.random(403, (u, v) -> u < 200 && v >= 203 ? 0 : 0.05, 1, new Random(2));
    Congestion sampled = Congestion.of(graph, EdgeWeights.of(graph), 64);
    assertFalse(sampled.exact());
    assertEquals(1, sampled.node() / exact(graph).node(), 0.2);
    assertEquals(1, sampled.edge() / exact(graph).edge(), 0.4);
  }

  @Test
  public void survivesMorePathsThanADoubleCanCount() {
    LinkList ladder = new LinkList();
    for (int node = 0; node < 2200; node++) {
      ladder.addBothWays(node, (node | 1) + 1, 1);
      ladder.addBothWays(node, (node | 1) + 2, 1);
    }
    // Each of the two middle nodes carries half of what 1,100 nodes and 1,100 others exchange.
    assertEquals(1100 * 1100, exact(ladder.toCsr(0, 2202)).node(), 3000);
  }
}
