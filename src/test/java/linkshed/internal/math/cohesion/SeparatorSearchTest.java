package linkshed.internal.math.cohesion;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import org.junit.Test;

public class SeparatorSearchTest {
  @Test
  public void splitsAreValidAndNearlyAlwaysTheSparsest() {
    Random random = new Random(1);
    int tried = 0;
    int optimal = 0;
    while (tried < 200) {
      CsrGraph graph =
          SmallGraphs.random(21 + random.nextInt(6), 0.1 + 0.6 * random.nextDouble(), 1, random);
      if (Components.of(graph).count() > 1) {
        continue;
      }
      Split split = SeparatorSearch.sparsest(graph, SeparatorSearch.THOROUGH);
      byte[] sides = split.sides();
      graph.forEachLink((u, v, links) -> assertFalse(sides[u] == Split.A && sides[v] == Split.B));
      assertEquals(
          split.a(), IntStream.range(0, sides.length).filter(v -> sides[v] == Split.A).count());
      assertEquals(
          split.b(), IntStream.range(0, sides.length).filter(v -> sides[v] == Split.B).count());
      double gap = split.sparsity() - ExactSeparator.find(graph).sparsity();
      assertTrue("gap " + gap, gap >= 0 && gap < 0.1);
      optimal += gap == 0 ? 1 : 0;
      tried++;
    }
    assertTrue(optimal + " optimal", optimal >= 180);
  }

  @Test
  public void findsAPlantedSeparatorEvenInAHurry() {
    CsrGraph graph =
        SmallGraphs.random(405, (u, v) -> u < 200 && v >= 205 ? 0 : 0.1, 1, new Random(2));
    assertEquals(5 / 205.0, SeparatorSearch.sparsest(graph, 0).sparsity(), 1e-12);
  }

  @Test
  public void packsAStarsLeavesIntoEqualSides() {
    CsrGraph star = SmallGraphs.random(101, (u, v) -> u == 0 ? 1 : 0, 1, new Random(3));
    assertEquals(1 / 51.0, SeparatorSearch.sparsest(star, 0).sparsity(), 1e-12);
  }

  @Test
  public void cutVerticesAreOrderedByWhatTheyCutOff() {
    Random random = new Random(4);
    for (int trial = 0; trial < 100; trial++) {
      LinkList links = new LinkList();
      for (int node = 1; node < 40; node++) {
        links.addBothWays(node, random.nextInt(node), 1);
        links.addBothWays(node, random.nextInt(3) == 0 ? random.nextInt(40) : node, 1);
      }
      CsrGraph graph = links.toCsr(0, 40);
      int[] largestLeft =
          Arrays.stream(SweepOrders.byNodesCutOff(graph))
              .mapToObj(node -> Components.without(graph, other -> other == node).sizes())
              .mapToInt(sizes -> Arrays.stream(sizes).max().orElseThrow())
              .toArray();
      assertArrayEquals(Arrays.stream(largestLeft).sorted().toArray(), largestLeft);
    }
  }

  @Test
  public void keepsToTheLeastSide() {
    CsrGraph tailed = SmallGraphs.of("abcdefghijklmnopqrstuvwxy yz");
    SeparatorSearch search = new SeparatorSearch(tailed, SeparatorSearch.THOROUGH);
    assertEquals(0.5, search.find(1).sparsity(), 0);
    assertEquals(Split.NONE, search.find(2));
  }
}
