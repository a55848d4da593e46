package linkshed.internal.math.cohesion;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.graph.CsrGraph;

/** Prints how far the estimates are from exact, on CRIC's candidates in the given edge lists. */
public final class CricGap {
  private static final int SAMPLE = 100;

  public static void main(String[] edgeLists) throws IOException {
    List<CsrGraph> small = new ArrayList<>();
    List<CsrGraph> large = new ArrayList<>();
    for (String file : edgeLists) {
      CsrGraph graph = read(Path.of(file));
      small.addAll(candidates(graph, 21, 36));
      large.addAll(candidates(graph, 100, Integer.MAX_VALUE));
    }
    gap("21-36 pages, against exact", small, graph -> ExactSeparator.find(graph).sparsity());
    gap("100+ pages, against 120 diffusions", large, graph -> cohesion(graph, 120));
    for (int sources : new int[] {6, 64}) {
      congestion(large, sources);
    }
  }

  private static void gap(String name, List<CsrGraph> graphs, ToDoubleFunction<CsrGraph> reference) {
    double[] least = graphs.stream().mapToDouble(reference).toArray();
    for (int diffusions : new int[] {SeparatorSearch.THOROUGH, 0}) {
      double[] gaps =
          IntStream.range(0, least.length)
              .mapToDouble(i -> cohesion(graphs.get(i), diffusions) - least[i])
              .toArray();
      DoubleSummaryStatistics all = Arrays.stream(gaps).summaryStatistics();
      long equal = Arrays.stream(gaps).filter(gap -> gap <= 0).count();
      System.out.printf(
          "%s, %d diffusions: %d of %d equal, mean gap %.4f, worst %.3f%n",
          name, diffusions, equal, gaps.length, all.getAverage(), all.getMax());
    }
  }

  private static void congestion(List<CsrGraph> graphs, int sources) {
    List<Double> nodeRatios = new ArrayList<>();
    List<Double> edgeRatios = new ArrayList<>();
    for (CsrGraph graph : graphs) {
      Congestion exact = Congestion.of(graph, EdgeWeights.of(graph), graph.nodeCount());
      Congestion sampled = Congestion.of(graph, EdgeWeights.of(graph), sources);
      nodeRatios.add(sampled.node() / exact.node());
      edgeRatios.add(sampled.edge() / exact.edge());
    }
    System.out.printf(
        "congestion from %d sources over exact, 5th, 50th and 95th percentile: node %s, edge %s%n",
        sources, percentiles(nodeRatios), percentiles(edgeRatios));
  }

  private static List<String> percentiles(List<Double> values) {
    Collections.sort(values);
    return IntStream.of(5, 50, 95)
        .mapToObj(p -> "%.2f".formatted(values.get(values.size() * p / 100)))
        .toList();
  }

  private static double cohesion(CsrGraph graph, int diffusions) {
    return SeparatorSearch.sparsest(graph, diffusions).sparsity();
  }

  private static List<CsrGraph> candidates(CsrGraph graph, int least, int most) {
    List<Cluster> found = new ArrayList<>();
    List<int[]> whole = List.of(IntStream.range(0, graph.nodeCount()).toArray());
    new CricCandidates(graph, 1.3)
        .explore(whole, least - 1, finding -> found.add(finding.cluster()));
    Collections.shuffle(found, new Random(1));
    return found.stream()
        .filter(cluster -> cluster.strength() > 0 && cluster.members().length <= most)
        .map(cluster -> graph.induced(cluster.members()))
        .filter(candidate -> !SeparatorSearch.isClique(candidate))
        .limit(SAMPLE)
        .toList();
  }

  private static CsrGraph read(Path file) throws IOException {
    Map<String, Integer> ids = new HashMap<>();
    LinkList links = new LinkList();
    for (String line : Files.readAllLines(file)) {
      String[] ends = line.split("\t", -1);
      ids.putIfAbsent(ends[0], ids.size());
      ids.putIfAbsent(ends[1], ids.size());
      links.addBothWays(ids.get(ends[0]), ids.get(ends[1]), 1);
    }
    return links.toCsr(0, ids.size());
  }
}
