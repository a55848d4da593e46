package linkshed.internal.math.iteration;

import static org.junit.Assert.assertArrayEquals;

import java.util.Random;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.testing.Graphs;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.junit.Test;

public class IterationTest {
  @Test
  public void pageRankAgreesWithJGraphT() {
    Random random = new Random(5);
    for (int trial = 0; trial < 60; trial++) {
      CsrGraph rows = Graphs.random(random, 2 + random.nextInt(60));
      var graph = new DefaultDirectedGraph<Integer, DefaultEdge>(DefaultEdge.class);
      IntStream.range(0, rows.nodeCount()).forEach(graph::addVertex);
      rows.forEachLink((source, target, count) -> graph.addEdge(source, target));
      var oracle = new org.jgrapht.alg.scoring.PageRank<>(graph, 0.85, 1000, 1e-14);
      double[] expected =
          IntStream.range(0, rows.nodeCount()).mapToDouble(oracle::getVertexScore).toArray();
      assertArrayEquals(
          expected,
          PageRank.ofWhole(rows, trial % 6, new StoppingRule(1e-12, 500)).scores(),
          1e-10);
    }
  }

  @Test
  public void extrapolationCancelsChangesThatCan() {
    double[][] changes = {{9, 9}, {1, 0}, {0, 2}, {-1, -1}};
    AndersonAcceleration extrapolation = new AndersonAcceleration();
    for (int step = 0; step < changes.length; step++) {
      double[] latest = changes[step];
      extrapolation.add(
          IntStream.rangeClosed(Math.max(0, step - 2), step)
              .mapToDouble(earlier -> Vectors.sum(Vectors.product(changes[earlier], latest)))
              .toArray());
    }
    assertArrayEquals(new double[] {0.4, 0.2, 0.4}, extrapolation.coefficients(), 1e-6);
    extrapolation.add(new double[] {0, 0, 0});
    assertArrayEquals(new double[] {0, 0, 1}, extrapolation.coefficients(), 0);
  }
}
