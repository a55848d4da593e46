package linkshed.internal.math.community;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.CsrGraph;
import org.junit.Test;

public class RefinementTest {
  private static final LocalFlow FLOW = new LocalFlow(1_000_000, () -> {});

  private static List<int[]> find(CsrGraph graph, int... seeds) {
    GrownRegion region = new GrownRegion(graph, 1_000_000);
    new SeedRounds(seeds, 8, 10_000_000).growAll(seed -> FLOW.grow(graph, seed), region::add);
    return Refinement.of(region, seeds, FLOW).stream().map(Refinement.Refined::members).toList();
  }

  private static void assertRecovers(int groups, int size, Planted.Chance chance) {
    List<int[]> found =
        find(
            Planted.graph(7, groups, size, chance),
            IntStream.range(0, groups).map(group -> group * size).toArray());
    assertEquals(groups, found.size());
    assertTrue(BestMatchScore.of(Planted.groups(groups, size), found, groups * size).f1() > 0.97);
  }

  @Test
  public void recoversGroupsOfEveryKind() {
    assertRecovers(2, 200, (a, b) -> a == b ? 0.06 : 0.008);
    assertRecovers(20, 12, (a, b) -> a == b ? 0.8 : 0.02);
    assertRecovers(5, 15, (a, b) -> a == b ? 0.6 : 0);
    assertRecovers(8, 24, (a, b) -> a == b ? 0.97 : a / 2 == b / 2 ? 0.5 : 0.1);
  }

  @Test
  public void inventsNoGroupsInARandomGraphOrAClique() {
    assertRecovers(1, 200, (a, b) -> 0.06);
    assertRecovers(1, 50, (a, b) -> 0.7);
    assertRecovers(1, 12, (a, b) -> 1);
  }

  @Test
  public void givenSeedsInOneGroupShareIt() {
    List<int[]> found = find(Planted.graph(3, 6, 30, (a, b) -> a == b ? 0.4 : 0.02), 0, 5, 70);
    assertEquals(2, found.size());
    assertEquals(1, BestMatchScore.of(found, Planted.groups(6, 30), 180).exact(), 0);
  }

  @Test
  public void roundsAndClaimsStopAtTheirLimits() {
    CsrGraph graph = Planted.graph(3, 40, 6, (a, b) -> a == b ? 1 : 0.01);
    int[] seeds = {0, 6, 12};
    GrownRegion region = new GrownRegion(graph, 70);
    SeedRounds rounds = new SeedRounds(seeds, 2, 1_000_000);
    rounds.growAll(seed -> FLOW.grow(graph, seed), region::add);
    assertEquals(3 + 16, rounds.seedsGrown());
    assertEquals(SeedRounds.Limit.ROUNDS, rounds.limit());
    assertTrue(region.overflowed());
    assertTrue(IntStream.of(region.region()).map(graph::degree).sum() <= 70);
    SeedRounds poor = new SeedRounds(seeds, 8, 100);
    poor.growAll(seed -> FLOW.grow(graph, seed), growth -> {});
    assertEquals(SeedRounds.Limit.WORK, poor.limit());
  }
}
