package linkshed.internal.math.partition;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import linkshed.internal.math.cohesion.SmallGraphs;
import linkshed.internal.math.graph.CsrGraph;
import org.junit.Test;

public class DisjointCommunitiesTest {
  private static List<String> resolve(String graph, String... groups) {
    return DisjointCommunities.resolve(
            SmallGraphs.of(graph), Arrays.stream(groups).map(SmallGraphs::nodes).toList(), 2)
        .stream()
        .map(SmallGraphs::letters)
        .toList();
  }

  private static double modularity(CsrGraph graph, int[] labels) {
    double[] inner = new double[1];
    Map<Integer, Double> volumes = new HashMap<>();
    graph.forEachLink(
        (u, v, links) -> {
          inner[0] += labels[u] == labels[v] ? 1.0 / graph.linkCount() : 0;
          volumes.merge(labels[u], 1.0 / graph.linkCount(), Double::sum);
        });
    return inner[0] - volumes.values().stream().mapToDouble(share -> share * share).sum();
  }

  @Test
  public void nestedGroupsGiveWayToTheRealOnes() {
    assertEquals(
        List.of("", "", "fghij", "abcde", ""),
        resolve("abcde fghij ef", "abcdefghij", "abc", "efghij", "abcde", "efg"));
  }

  @Test
  public void aClusterWithoutAGroupOfItsOwnTakesAFreePlace() {
    assertEquals(
        Set.of("abcd", "efgh", "ijkl"),
        Set.copyOf(resolve("abcd efgh ijkl de hi", "abcdefghijkl", "abc", "bcd")));
  }

  @Test
  public void thereAreNeverMoreGroupsThanWereGiven() {
    assertEquals(List.of("abcdefgh"), resolve("abcd efgh de", "abcdefgh"));
  }

  @Test
  public void pagesOutsideStayOutAndPagesWithoutEdgesStayIn() {
    assertEquals(List.of("abcg", "h"), resolve("abc cd def g h", "abcg", "h"));
    assertEquals(List.of("a", "b"), resolve("a b", "a", "ab"));
    assertEquals(List.of(), resolve("ab"));
  }

  @Test
  public void partitionsTheUnionAndNeverLowersModularity() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      CsrGraph graph = SmallGraphs.random(60, (u, v) -> u / 12 == v / 12 ? 0.5 : 0.04, 3, random);
      int count = 1 + trial % 8;
      int[] start = random.ints(60, 0, count).toArray();
      List<int[]> groups =
          IntStream.range(0, count)
              .mapToObj(g -> IntStream.range(0, 60).filter(v -> start[v] == g).toArray())
              .toList();
      List<int[]> resolved = DisjointCommunities.resolve(graph, groups, 1e6);
      assertArrayEquals(
          SmallGraphs.range(0, 60),
          resolved.stream().flatMapToInt(Arrays::stream).sorted().toArray());
      int[] labels = new int[60];
      IntStream.range(0, count)
          .forEach(g -> Arrays.stream(resolved.get(g)).forEach(v -> labels[v] = g));
      int[] planted = IntStream.range(0, 60).map(v -> v / 12).toArray();
      assertTrue(
          modularity(graph, labels) >= modularity(graph, count >= 5 ? planted : start) - 1e-9);
    }
  }

  @Test
  public void repairMovesAPageOnlyPastTheThreshold() {
    // d has one neighbour in its community and three outside.
    CsrGraph graph = SmallGraphs.of("abc cd defg");
    int[] labels = {0, 0, 0, 0, 1, 1, 1};
    SoftRepair.apply(graph, labels, 2, 3);
    assertArrayEquals(new int[] {0, 0, 0, 0, 1, 1, 1}, labels);
    SoftRepair.apply(graph, labels, 2, 2.9);
    assertArrayEquals(new int[] {0, 0, 0, 1, 1, 1, 1}, labels);
  }

  @Test
  public void repairLeavesAPageThatHasNoBetterPlace() {
    int[] labels = {0, 0, 1, 1, 2, 2};
    SoftRepair.apply(SmallGraphs.of("ab cd ef ac ae"), labels, 3, 0);
    assertArrayEquals(new int[] {0, 0, 1, 1, 2, 2}, labels);
  }
}
