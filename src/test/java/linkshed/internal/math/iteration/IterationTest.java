package linkshed.internal.math.iteration;

import static org.junit.Assert.assertArrayEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.graph.Rows;
import linkshed.internal.testing.Graphs;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.junit.Test;

public class IterationTest {
  @Test
  public void pageRankAgreesWithJGraphT() {
    Random random = new Random(5);
    for (int trial = 0; trial < 60; trial++) {
      Rows rows = Graphs.random(random, 2 + random.nextInt(60));
      var graph = new DefaultDirectedGraph<Integer, DefaultEdge>(DefaultEdge.class);
      IntStream.range(0, rows.nodeCount()).forEach(graph::addVertex);
      rows.forEachLink((source, target, count) -> graph.addEdge(source, target));
      var oracle = new org.jgrapht.alg.scoring.PageRank<>(graph, 0.85, 1000, 1e-14);
      double[] expected =
          IntStream.range(0, rows.nodeCount()).mapToDouble(oracle::getVertexScore).toArray();
      assertArrayEquals(
          expected, PageRank.ofWhole(rows, trial % 6, new Stop(1e-12, 500)).scores(), 1e-10);
    }
  }

  @Test
  public void extrapolationCancelsChangesThatCan() {
    double[][] changes = {{9, 9}, {1, 0}, {0, 2}, {-1, -1}};
    Extrapolation extrapolation = new Extrapolation();
    for (int step = 0; step < changes.length; step++) {
      double[] latest = changes[step];
      extrapolation.add(
          IntStream.rangeClosed(Math.max(0, step - 2), step)
              .mapToDouble(earlier -> Norms.sum(Norms.product(changes[earlier], latest)))
              .toArray());
    }
    assertArrayEquals(new double[] {0.4, 0.2, 0.4}, extrapolation.shares(), 1e-6);
    extrapolation.add(new double[] {0, 0, 0});
    assertArrayEquals(new double[] {0, 0, 1}, extrapolation.shares(), 0);
  }

  @Test
  public void everyRankerAgreesWithItsFormula() {
    Random random = new Random(6);
    for (int trial = 0; trial < 120; trial++) {
      Ranker ranker = Ranker.values()[trial % 4];
      boolean keep = trial % 3 == 0;
      int nodes = 2 + random.nextInt(150);
      Rows rows = Graphs.random(random, nodes);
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
      double[] hubs = ranker == Ranker.FOCUSED ? weights : Norms.filled(nodes, 1);
      double[] first = byFormula(ranker, forward, hosts, ranks, weights, hubs);
      double[] authorities = first;
      for (int round = 0; round < 3; round++) {
        double[] votes = byFormula(ranker, forward, hosts, ranks, weights, hubs);
        authorities =
            ranker == Ranker.FOCUSED
                ? unit(
                    IntStream.range(0, nodes)
                        .mapToDouble(p -> 0.7 * votes[p] + 0.3 * first[p])
                        .toArray())
                : votes;
        hubs = byFormula(ranker, backward, hosts, ranks, weights, authorities);
      }
      HubsAndAuthorities found =
          rank(ranker, rows, new HostIndex(starts, nodes), keep, ranks, weights, new Stop(-1, 3));
      assertArrayEquals(authorities, found.authorities(), 1e-12);
      assertArrayEquals(hubs, found.hubs(), 1e-12);
    }
  }

  /** The worked example of Yang and Zhou, 2009. */
  @Test
  public void fuzzyHitsGivesThePapersScores() {
    LinkList links = new LinkList();
    for (String link : List.of("AB", "AC", "AD", "BC", "DC", "CA")) {
      links.add(link.charAt(0) - 'A', link.charAt(1) - 'A', 1);
    }
    HubsAndAuthorities found =
        rank(
            Ranker.FUZZY,
            links.toRows(0, 4),
            new HostIndex(BitSet.valueOf(new long[] {15}), 4),
            false,
            new double[4],
            new double[] {.4, .5, .5, .3},
            new Stop(1e-10, 200));
    assertArrayEquals(new double[] {0, .409480, .878615, .245688}, found.authorities(), 1e-6);
    assertArrayEquals(new double[] {.767572, .549621, 0, .329773}, found.hubs(), 1e-6);
  }

  private static HubsAndAuthorities rank(
      Ranker ranker,
      Rows rows,
      HostIndex hosts,
      boolean keep,
      double[] ranks,
      double[] weights,
      Stop stop) {
    Rows toHubs = ranker.reversed(rows, hosts, keep);
    return HubsAndAuthorities.of(
        ranker,
        ranker.reversed(toHubs, hosts, keep),
        toHubs,
        Arrays.stream(ranks).map(ranker::voice).toArray(),
        weights,
        stop);
  }

  private static double[] byFormula(
      Ranker ranker,
      List<int[]> links,
      int[] hosts,
      double[] ranks,
      double[] weights,
      double[] scores) {
    double[] next = new double[scores.length];
    for (int[] link : links) {
      int q = link[0];
      int p = link[1];
      long all = links.stream().filter(other -> other[1] == p).count();
      long fromHost =
          links.stream().filter(other -> other[1] == p && hosts[other[0]] == hosts[q]).count();
      double factor =
          switch (ranker) {
            case HITS, FUZZY -> 1;
            case PHITS -> ranks[q] / all;
            case FOCUSED -> Math.sqrt(ranks[q]) / (hosts[p] == hosts[q] ? 1 : fromHost);
          };
      next[p] += weights[p] * factor * scores[q];
    }
    return unit(next);
  }

  private static double[] unit(double[] next) {
    double norm = Math.sqrt(Arrays.stream(next).map(x -> x * x).sum());
    return Arrays.stream(next).map(x -> norm == 0 ? 0 : x / norm).toArray();
  }
}
