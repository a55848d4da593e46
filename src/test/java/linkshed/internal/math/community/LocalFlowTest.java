package linkshed.internal.math.community;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.CsrGraph;
import org.junit.Test;

public class LocalFlowTest {
  @Test
  public void flowImproveFindsTheBestRatioOfAllSubsets() {
    for (int trial = 0; trial < 60; trial++) {
      CsrGraph graph = Planted.graph(trial, 2, 6, (a, b) -> a == b ? 0.7 : 0.2);
      Neighbourhood all = new Neighbourhood(graph, 0, 1000);
      Neighbourhood lazy = new Neighbourhood(graph, 0, 1000);
      for (int node = 0; node < all.size(); node++) {
        all.open(node);
      }
      if (all.size() < 8) {
        continue;
      }
      BitSet reference = BitSet.valueOf(new long[] {0b1111});
      reference.stream().forEach(lazy::open);
      FlowImprove oracle = new FlowImprove(all, reference);
      double best =
          IntStream.range(0, 1 << (all.size() - 1))
              .mapToDouble(bits -> oracle.ratio(BitSet.valueOf(new long[] {2L * bits + 1})))
              .min()
              .orElseThrow();
      FlowImprove improve = new FlowImprove(lazy, reference);
      assertEquals(best, improve.ratio(improve.best()), 1e-4);
    }
  }

  @Test
  public void costFollowsTheCommunityNotTheGraph() {
    List<Growth> growths = new ArrayList<>();
    for (int groups : new int[] {30, 90}) {
      CsrGraph graph = Planted.graph(1, groups, 20, (a, b) -> a == b ? 0.5 : 0.1 / groups);
      growths.add(new LocalFlow(1_000_000, () -> {}).grow(graph, 3));
    }
    growths.forEach(
        growth -> assertArrayEquals(IntStream.range(0, 20).toArray(), growth.members()));
    growths.forEach(growth -> assertTrue(growth.linksRead() < 3000));
  }

  @Test
  public void staysWithinTheCapAndSaysSo() {
    CsrGraph graph = Planted.graph(1, 1, 500, (a, b) -> 0.04);
    Growth growth = new LocalFlow(400, () -> {}).grow(graph, 0);
    assertTrue(growth.capped() && growth.linksRead() <= 400);
    assertTrue(growth.rejection().startsWith("no community closes"));
    assertTrue(
        new LocalFlow(5, () -> {}).grow(graph, 0).rejection().startsWith("it has more links"));
  }
}
