package linkshed.internal.pipeline.cohesion;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import linkshed.avro.Cohesion;
import linkshed.avro.Community;
import linkshed.avro.Member;
import linkshed.internal.math.cohesion.SmallGraphs;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.testing.Tasks;
import org.junit.Test;

public class CohesionJobTest {
  /** Measures a community whose members each have one more neighbour outside. */
  private static Cohesion measure(CsrGraph graph, Double strength, int heaviest, int passes)
      throws IOException {
    VarintWriter edges = new VarintWriter();
    graph.forEachLink(
        (u, v, links) -> {
          if (u < v) {
            IntStream.of(u, v, links).forEach(edges::write);
          }
        });
    List<Member> members =
        IntStream.range(0, graph.nodeCount())
            .mapToObj(node -> new Member("page" + node, false, graph.degree(node) + 1))
            .toList();
    Community community =
        new Community(
            7, members, 0, 0.0, 0.0, strength, (int) graph.linkCount() / 2, edges.toBuffer());
    var output =
        Tasks.mapRecords(
            new CohesionJob.CohesionMapper(),
            List.of(community),
            new CohesionJob.Parameters(heaviest, passes),
            Community.getClassSchema(),
            Cohesion.getClassSchema());
    return Tasks.records(output, Cohesion.class).get(0);
  }

  @Test
  public void measuresABowTieExactly() throws IOException {
    Cohesion cohesion = measure(SmallGraphs.of("abc cde"), null, 3, 6);
    assertEquals(7, cohesion.getCommunity());
    assertEquals(8 + 4, cohesion.getNodeCongestion(), 1e-9);
    assertEquals(3 / 0.5, cohesion.getEdgeCongestion(), 1e-9);
    assertEquals((4 * 2 / 3.0 + 4 / 5.0) / 20, cohesion.getTransitive(), 1e-9);
    assertEquals(0.5 / 3, cohesion.getIntegrated(), 1e-9);
    assertEquals(List.of(), cohesion.getEstimated());
  }

  @Test
  public void aLonePageHasZeros() throws IOException {
    assertEquals(
        new Cohesion(7, 0.0, 0.0, 0.0, 0.0, List.of()), measure(SmallGraphs.of("a"), null, 1, 6));
  }

  @Test
  public void keepsAGivenStrengthAndMarksEstimates() throws IOException {
    CsrGraph graph = SmallGraphs.random(50, (u, v) -> 0.3, 1, new Random(1));
    Cohesion hurried = measure(graph, 0.625, 1, 6);
    assertEquals(0.625, hurried.getIntegrated(), 0);
    assertEquals(
        List.of("node_congestion", "edge_congestion", "integrated_cohesion"),
        hurried.getEstimated());
    assertEquals(List.of("integrated_cohesion"), measure(graph, null, 1, 50).getEstimated());
  }
}
