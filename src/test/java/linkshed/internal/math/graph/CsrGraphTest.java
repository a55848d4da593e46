package linkshed.internal.math.graph;

import static org.junit.Assert.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import linkshed.internal.testing.Graphs;
import org.junit.Test;

public class CsrGraphTest {
  private static List<String> links(CsrGraph rows) {
    List<String> links = new ArrayList<>();
    rows.forEachLink((source, target, count) -> links.add(source + ">" + target + "x" + count));
    return links;
  }

  @Test
  public void mergingTheTwoDirectionsEqualsSortingThem() {
    for (int seed = 0; seed < 30; seed++) {
      CsrGraph graph = Graphs.random(new Random(seed), 1 + seed);
      LinkList both = new LinkList();
      graph.forEachLink(both::addBothWays);
      assertEquals(links(both.toCsr(0, graph.nodeCount())), links(graph.undirected()));
    }
  }
}
