package linkshed.internal.math.cohesion;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.Random;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import org.junit.Test;

public class IntegratedCohesionTest {
  private static final double CLOSE = 1e-12;

  private static double of(CsrGraph graph) {
    return IntegratedCohesion.of(graph, EdgeWeights.of(graph), Integer.MAX_VALUE);
  }

  @Test
  public void cohesionEqualsBruteForce() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      CsrGraph graph =
          SmallGraphs.random(2 + trial % 11, 0.2 + 0.8 * random.nextDouble(), 1, random);
      assertEquals("trial " + trial, SmallGraphs.cohesionByBruteForce(graph, 1), of(graph), CLOSE);
    }
  }

  @Test
  public void integralEqualsBruteForceAtEveryThreshold() {
    Random random = new Random(2);
    for (int trial = 0; trial < 200; trial++) {
      CsrGraph graph =
          SmallGraphs.random(3 + trial % 10, 0.5 + 0.5 * random.nextDouble(), 9, random);
      double expected = 0;
      for (int links = 1; links <= 9; links++) {
        double width = (Math.log(1 + links) - Math.log(links)) / Math.log(10);
        expected += width * SmallGraphs.cohesionByBruteForce(graph, links);
      }
      assertEquals(expected, IntegratedCohesion.of(graph, new EdgeWeights(9), 1000), CLOSE);
    }
  }

  @Test
  public void knownShapes() {
    assertEquals(1, of(SmallGraphs.of("abcde")), CLOSE);
    assertEquals(1 / 5.0, of(SmallGraphs.of("abcde efghi")), CLOSE);
    assertEquals(1 / 3.0, of(SmallGraphs.of("ab ac ad ae")), CLOSE);
    assertEquals(0, of(SmallGraphs.of("abc def")), 0);
    assertEquals(0, of(SmallGraphs.of("a")), 0);
  }

  @Test
  public void weightedCasesWorkedOut() {
    // 1, 3 and 7 links weigh 1/3, 2/3 and 1. A triangle until 1/3, a path until 2/3, then apart.
    assertEquals(1 / 3.0 + 1 / 3.0 * 0.5, of(SmallGraphs.of("ab1 bc3 ac7")), CLOSE);
    // A clique until 1/3, one diagonal short (2/3) until 2/3, then a square (2/3) until 1.
    assertEquals((1 + 2 / 3.0 + 2 / 3.0) / 3, of(SmallGraphs.of("ab7 bc7 cd7 da7 ac1 bd3")), CLOSE);
    // The bow tie holds at 1/5 until its lighter wing goes at 1/2.
    assertEquals(0.5 * 0.2, of(SmallGraphs.of("abcde3 efghi1")), CLOSE);
    // The heaviest edge of the graph lies elsewhere.
    assertEquals(
        0.25, IntegratedCohesion.of(SmallGraphs.of("abc"), new EdgeWeights(15), 1000), CLOSE);
  }

  @Test
  public void largeGraphsAreExactOnlyAsCliquesOrInPieces() {
    assertTrue(IntegratedCohesion.isExact(SmallGraphs.of("abcdefghij jklmnopqrst")));
    assertFalse(IntegratedCohesion.isExact(SmallGraphs.of("abcdefghij jklmnopqrstu")));
    assertTrue(IntegratedCohesion.isExact(SmallGraphs.of("abcdefghij klmnopqrstuvwxyz")));
    assertTrue(IntegratedCohesion.isExact(SmallGraphs.of("abcdefghijklmnopqrstuvwxyz ab")));
    assertFalse(IntegratedCohesion.isExact(SmallGraphs.random(30, 1, 5, new Random(3))));
  }

  @Test
  public void fewPassesNeverGiveLessThanTheExactValue() {
    CsrGraph graph = SmallGraphs.random(22, 0.9, 60, new Random(4));
    EdgeWeights weights = EdgeWeights.of(graph);
    double exact = 0;
    for (int links = 1; links <= 60; links++) {
      int least = links;
      LinkList kept = new LinkList();
      graph.forEachLink((u, v, count) -> kept.add(u, count >= least ? v : u, count));
      double width = weights.weight(links) - weights.weight(links - 1);
      exact += width * ExactSeparator.find(kept.toCsr(0, 22)).sparsity();
    }
    assertTrue(IntegratedCohesion.of(graph, weights, 6) >= exact);
    assertEquals(exact + 0.025, of(graph), 0.025 + CLOSE);
  }
}
