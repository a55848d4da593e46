package linkshed.internal.math.partition;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import org.junit.Test;

public class ChanceModularityTest {
  private static final Function<CsrGraph, int[]> LEIDEN =
      graph -> Assignments.of(Leiden.communities(graph, () -> {}), graph.nodeCount());

  private final Random random = new Random(9);

  private static int[] degrees(CsrGraph graph) {
    return IntStream.range(0, graph.nodeCount()).map(graph::degree).toArray();
  }

  /** Each node links to three others, in its own tenth of the graph with the given chance. */
  private boolean isStronger(int nodes, double inside) {
    LinkList links = new LinkList();
    for (int link = 0; link < 3 * nodes; link++) {
      int node = link / 3;
      links.addBothWays(
          node,
          random.nextDouble() < inside
              ? node % 10 + 10 * random.nextInt(nodes / 10)
              : random.nextInt(nodes),
          1);
    }
    CsrGraph graph = links.toCsr(0, nodes);
    return ChanceModularity.of(degrees(graph), new int[0], LEIDEN)
        .isExceededBy(ChanceModularity.modularity(graph, LEIDEN.apply(graph)));
  }

  @Test
  public void plantedGroupsPassAndRandomGraphsDoNotAtAnySize() {
    for (int nodes : new int[] {100, 1000, 15_000}) {
      assertTrue(isStronger(nodes, 0.8));
      assertFalse(isStronger(nodes, 0));
    }
  }

  @Test
  public void aRandomGraphKeepsNearlyEveryDegree() {
    int[] wanted = random.ints(400, 1, 30).toArray();
    int[] got = degrees(ChanceModularity.randomGraph(wanted, new int[0], random));
    assertTrue(
        IntStream.range(0, wanted.length).map(node -> Math.abs(wanted[node] - got[node])).sum()
            <= 5);
  }

  @Test
  public void twoSeparateEdgesHaveAQOfOneHalf() {
    LinkList links = new LinkList();
    links.addBothWays(0, 1, 7);
    links.addBothWays(2, 3, 7);
    assertEquals(
        0.5, ChanceModularity.modularity(links.toCsr(0, 4), new int[] {0, 0, 1, 1}), 1e-12);
  }
}
