package linkshed.internal.math.cohesion;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import linkshed.internal.math.graph.CsrGraph;
import org.jgrapht.alg.clique.BronKerboschCliqueFinder;
import org.junit.Test;

public class CricCandidatesTest {
  private static List<CricCandidates.Finding> findings(CsrGraph graph, double effort) {
    List<CricCandidates.Finding> found = new ArrayList<>();
    new CricCandidates(graph, effort)
        .explore(List.of(SmallGraphs.range(0, graph.nodeCount())), 0, found::add);
    return found;
  }

  private static Set<String> described(List<CricCandidates.Finding> findings) {
    return findings.stream()
        .map(CricCandidates.Finding::cluster)
        .map(cluster -> SmallGraphs.letters(cluster.members()) + " " + cluster.strength())
        .collect(Collectors.toSet());
  }

  @Test
  public void bowTie() {
    assertEquals(
        Set.of("abcdefghi 0.2", "abcde 1.0", "efghi 1.0"),
        described(findings(SmallGraphs.of("abcde efghi"), 1)));
  }

  @Test
  public void componentsAreCandidatesAndPairsAreNot() {
    assertEquals(
        Set.of("abcdef 0.0", "abc 1.0"), described(findings(SmallGraphs.of("abc de f"), 1)));
  }

  @Test
  public void unboundedRecursionReachesEveryMaximalClique() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      CsrGraph graph = SmallGraphs.random(10 + 4 * trial, 0.5 - 0.018 * trial, 1, random);
      Set<String> found = described(findings(graph, 100));
      for (Set<Integer> clique : new BronKerboschCliqueFinder<>(SmallGraphs.toJgrapht(graph))) {
        int[] nodes = clique.stream().mapToInt(node -> node).sorted().toArray();
        assertTrue(nodes.length < 3 || found.contains(SmallGraphs.letters(nodes) + " 1.0"));
      }
    }
  }

  @Test
  public void aDenseCoreIsBounded() {
    // This has 3^20 maximal cliques.
    CsrGraph graph = SmallGraphs.random(60, (u, v) -> u / 3 == v / 3 ? 0 : 1, 1, new Random(2));
    List<CricCandidates.Finding> found = findings(graph, 1.3);
    assertTrue(found.get(0).bounded());
    assertTrue(found.size() < 1000);
    assertTrue(found.stream().anyMatch(finding -> finding.cluster().strength() == 1));
  }

  @Test
  public void piecesExploredApartGiveTheSameCandidates() {
    CsrGraph graph =
        SmallGraphs.random(150, (u, v) -> u / 15 == v / 15 ? 0.6 : 0.02, 3, new Random(3));
    List<CricCandidates.Finding> found = new ArrayList<>();
    List<int[]> pieces =
        new CricCandidates(graph, 1.3).explore(List.of(SmallGraphs.range(0, 150)), 40, found::add);
    assertTrue(pieces.size() > 3);
    pieces.forEach(piece -> new CricCandidates(graph, 1.3).explore(List.of(piece), 0, found::add));
    assertEquals(described(findings(graph, 1.3)), described(found));
  }

  @Test
  public void findsPlantedGroupsThatShareTheirEnds() {
    CsrGraph graph =
        SmallGraphs.random(302, (u, v) -> v < u / 20 * 20 + 22 ? 0.7 : 0, 1, new Random(4));
    List<Cluster> ranked =
        MaximalClusters.ranked(
            findings(graph, 1.3).stream().map(CricCandidates.Finding::cluster).toList(), 0);
    for (int first = 0; first < 300; first += 20) {
      int[] planted = SmallGraphs.range(first, first + 22);
      assertTrue(ranked.stream().anyMatch(cluster -> Arrays.equals(planted, cluster.members())));
    }
  }

  @Test
  public void subgraphsEqualThePlainOnes() {
    Random random = new Random(5);
    CsrGraph graph = SmallGraphs.random(200, (u, v) -> u < 20 ? 0.9 : 0.05, 5, random);
    Subgraphs subgraphs = new Subgraphs(graph);
    for (int size = 1; size < 60; size++) {
      int[] nodes = random.ints(size, 0, 200).distinct().sorted().toArray();
      assertArrayEquals(graph.induced(nodes).offsets(), subgraphs.induced(nodes).offsets());
      assertArrayEquals(graph.induced(nodes).targets(), subgraphs.induced(nodes).targets());
      assertArrayEquals(graph.induced(nodes).counts(), subgraphs.induced(nodes).counts());
    }
  }
}
