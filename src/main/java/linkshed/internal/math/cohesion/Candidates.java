package linkshed.internal.math.cohesion;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import linkshed.internal.math.graph.Rows;

/** CRIC's first two steps. */
public final class Candidates {
  public static final int LEAST_NODES = 3;
  static int BULK = Integer.getInteger("bulk", 16);
  static int BULKFROM = Integer.getInteger("bulkfrom", 64);
  static double SLACK = Double.parseDouble(System.getProperty("slack", "0.15"));
  static double SHARE = Double.parseDouble(System.getProperty("share", "0.5"));

  /** What examining a candidate gives. */
  public record Finding(Cluster cluster, List<int[]> parts, boolean bounded) {}

  private final Rows graph;
  private final EdgeWeights weights;
  private final double exponent;
  private final Set<IntArrayList> visited = new HashSet<>();

  public Candidates(Rows graph, double exponent) {
    this.graph = graph;
    this.exponent = exponent;
    weights = EdgeWeights.of(graph);
  }

  /** Examines candidates, largest first, and gives those left once none is over a size. */
  public List<int[]> explore(List<int[]> starts, int downTo, Consumer<Finding> findings) {
    PriorityQueue<int[]> waiting =
        new PriorityQueue<>(
            Comparator.<int[]>comparingInt(nodes -> -nodes.length).thenComparing(Arrays::compare));
    Consumer<int[]> offer =
        nodes -> {
          if (nodes.length >= LEAST_NODES && visited.add(IntArrayList.wrap(nodes))) {
            waiting.add(nodes);
          }
        };
    starts.forEach(offer);
    while (!waiting.isEmpty() && waiting.element().length > downTo) {
      Finding finding = examine(waiting.remove());
      findings.accept(finding);
      finding.parts().forEach(offer);
    }
    return Stream.generate(waiting::remove).limit(waiting.size()).toList();
  }

  private Finding examine(int[] nodes) {
    Rows inner = graph.induced(nodes);
    Components components = Components.of(inner);
    if (components.count() > 1) {
      return finding(nodes, 0, new Parts(inner, components).overlapping(), false);
    }
    Split split;
    double cohesion;
    if (nodes.length < BULKFROM || SeparatorSearch.isClique(inner)) {
      split = SeparatorSearch.sparsest(inner);
      cohesion = split.sparsity();
    } else {
      SeparatorSearch search = new SeparatorSearch(inner);
      split = search.find(1);
      cohesion = split.sparsity();
      if (split.sparsity(nodes.length / BULK) == 1) {
        Split bulk = search.find(nodes.length / BULK);
        if (bulk.sparsity() < Math.min(1, cohesion + SLACK)) {
          split = bulk;
          cohesion = Math.min(cohesion, bulk.sparsity());
        }
      }
    }
    double strength = IntegratedCohesion.of(inner, weights, cohesion);
    if (cohesion == 1) {
      return finding(nodes, strength, List.of(), false);
    }
    Parts parts = new Parts(inner, Components.without(inner, split::separates));
    List<int[]> whole = parts.overlapping();
    if (nodes.length <= 12 || affordable(inner, whole)) {
      return finding(nodes, strength, whole, false);
    }
    List<int[]> shared = parts.byVote(SHARE);
    return finding(nodes, strength, affordable(inner, shared) ? shared : parts.byVote(1), true);
  }

  private boolean affordable(Rows inner, List<int[]> parts) {
    double cost = 0;
    for (int[] part : parts) {
      if (part.length >= LEAST_NODES) {
        cost +=
            StrictMath.pow((double) inner.induced(part).linkCount() / inner.linkCount(), exponent);
      }
    }
    return cost <= 1;
  }

  private static Finding finding(int[] nodes, double strength, List<int[]> parts, boolean bounded) {
    return new Finding(
        new Cluster(nodes, strength),
        parts.stream().map(part -> Arrays.stream(part).map(i -> nodes[i]).toArray()).toList(),
        bounded);
  }
}
