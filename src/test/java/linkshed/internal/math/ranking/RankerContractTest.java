package linkshed.internal.math.ranking;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.iteration.StoppingRule;
import linkshed.internal.math.iteration.Vectors;
import linkshed.internal.testing.Graphs;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** What every ranker must do. */
@RunWith(Parameterized.class)
public class RankerContractTest {
  /** What a link from q to p carries of q's score, written out from the definitions. */
  private interface Formula {
    double factor(double pagerank, long linksOfP, long linksFromHost, boolean sameHost);
  }

  private static final Map<String, Formula> FORMULAS =
      Map.of(
          "hits", (pagerank, all, fromHost, sameHost) -> 1,
          "fuzzy", (pagerank, all, fromHost, sameHost) -> 1,
          "phits", (pagerank, all, fromHost, sameHost) -> pagerank / all,
          "focused",
              (pagerank, all, fromHost, sameHost) ->
                  Math.pow(pagerank, 0.25) / (sameHost ? 1 : fromHost));

  @Parameterized.Parameter(0)
  public String name;

  @Parameterized.Parameter(1)
  public Ranker ranker;

  @Parameterized.Parameters(name = "{0}")
  public static List<Object[]> rankers() {
    return Rankers.ALL.stream().map(ranker -> new Object[] {ranker.name(), ranker}).toList();
  }

  /** A ranker that is not listed above is held to the formula that it declares. */
  private Formula formula() {
    return FORMULAS.getOrDefault(
        name,
        (pagerank, all, fromHost, sameHost) ->
            ranker.voteWeight(pagerank) / ranker.divisor((int) all, (int) fromHost, sameHost));
  }

  @Test
  public void itsNameIsItsOwnAndCanBeTyped() {
    assertTrue(name, name.matches("[a-z][a-z0-9-]*"));
    assertEquals(1, Rankers.ALL.stream().filter(other -> other.name().equals(name)).count());
  }

  @Test
  public void aGraphWithoutLinksScoresZero() {
    HubsAndAuthorities found =
        rank(
            ranker,
            new LinkList().toCsr(0, 3),
            new SiteIndex(new BitSet(), 3),
            true,
            Vectors.filled(3, 1 / 3.0),
            Vectors.filled(3, 1),
            new StoppingRule(1e-9, 5));
    assertArrayEquals(new double[3], found.authorities(), 0);
    assertArrayEquals(new double[3], found.hubs(), 0);
  }

  @Test
  public void itAgreesWithItsFormula() {
    Random random = new Random(6);
    double restart = ranker.restart();
    for (int trial = 0; trial < 30; trial++) {
      boolean keep = trial % 3 == 0;
      int nodes = 2 + random.nextInt(150);
      CsrGraph rows = Graphs.random(random, nodes);
      BitSet starts = new BitSet();
      int[] hosts = new int[nodes];
      for (int node = 0; node < nodes; node++) {
        starts.set(node, node == 0 || random.nextInt(8) == 0);
        hosts[node] = starts.cardinality();
      }
      double[] ranks = random.doubles(nodes).toArray();
      double[] weights = random.doubles(nodes).toArray();
      List<int[]> forward = new ArrayList<>();
      rows.forEachLink((source, target, count) -> forward.add(new int[] {source, target}));
      forward.removeIf(link -> !keep && hosts[link[0]] == hosts[link[1]]);
      List<int[]> backward = forward.stream().map(link -> new int[] {link[1], link[0]}).toList();
      double[] hubs = ranker.initialHubs(weights);
      double[] first = step(forward, hosts, ranks, weights, divided(hubs, forward));
      double[] authorities = first;
      for (int round = 0; round < 3; round++) {
        double[] votes = step(forward, hosts, ranks, weights, divided(hubs, forward));
        authorities =
            unit(
                IntStream.range(0, nodes)
                    .mapToDouble(p -> (1 - restart) * votes[p] + restart * first[p])
                    .toArray());
        hubs = step(backward, hosts, ranks, weights, authorities);
      }
      HubsAndAuthorities found =
          rank(
              ranker,
              rows,
              new SiteIndex(starts, nodes),
              keep,
              ranks,
              weights,
              new StoppingRule(-1, 3));
      assertArrayEquals(authorities, found.authorities(), 1e-12);
      assertArrayEquals(hubs, found.hubs(), 1e-12);
    }
  }

  static HubsAndAuthorities rank(
      Ranker ranker,
      CsrGraph rows,
      SiteIndex hosts,
      boolean keep,
      double[] ranks,
      double[] weights,
      StoppingRule stop) {
    VoteLinks links = new VoteLinks(ranker, hosts, keep);
    CsrGraph outLinks = links.withDivisors(rows);
    return HubsAndAuthorities.of(
        ranker,
        links.withDivisors(outLinks.reversed()),
        outLinks,
        Arrays.stream(ranks).map(ranker::voteWeight).toArray(),
        weights,
        null,
        stop);
  }

  /** Only the focused ranker divides a long list's vote. */
  private double[] divided(double[] hubs, List<int[]> links) {
    return !name.equals("focused")
        ? hubs
        : IntStream.range(0, hubs.length)
            .mapToDouble(
                hub ->
                    hubs[hub] / (1 + links.stream().filter(link -> link[0] == hub).count() / 20.0))
            .toArray();
  }

  private double[] step(
      List<int[]> links, int[] hosts, double[] ranks, double[] weights, double[] scores) {
    double[] next = new double[scores.length];
    for (int[] link : links) {
      int q = link[0];
      int p = link[1];
      long all = links.stream().filter(other -> other[1] == p).count();
      long fromHost =
          links.stream().filter(other -> other[1] == p && hosts[other[0]] == hosts[q]).count();
      next[p] +=
          weights[p] * formula().factor(ranks[q], all, fromHost, hosts[p] == hosts[q]) * scores[q];
    }
    return unit(next);
  }

  private static double[] unit(double[] next) {
    double norm = Math.sqrt(Arrays.stream(next).map(x -> x * x).sum());
    return Arrays.stream(next).map(x -> norm == 0 ? 0 : x / norm).toArray();
  }
}
