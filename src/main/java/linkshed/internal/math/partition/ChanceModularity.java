package linkshed.internal.math.partition;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.iteration.Vectors;
import linkshed.internal.math.parallel.Parallel;

/**
 * The modularity that a method finds in random graphs with given degrees. Any sparse graph can be
 * divided with a high Q (Guimerà, Sales-Pardo and Amaral, 2004), so Q means little without this.
 *
 * @param deviation the standard deviation over the random graphs
 */
public record ChanceModularity(double mean, double deviation) {
  /** A graph with more arcs is stood in for by an even sample of its nodes' degrees. */
  public static final int MAX_ARCS = 30_000;

  private static final int ARCS_IN_ALL = 60_000;
  private static final int LEAST_TRIALS = 3;
  private static final int MOST_TRIALS = 20;
  private static final int REPAIRS = 20;

  /** Q must pass the mean by three deviations, and by at least this much. */
  private static final double LEAST_MARGIN = 0.03;

  /**
   * Runs a method on seeded random graphs.
   *
   * @param weights of the edges, to be dealt out at random; none for an unweighted graph
   * @param method labels each node with its group, or with {@link Assignments#NONE}
   */
  public static ChanceModularity of(
      int[] degrees, int[] weights, Function<CsrGraph, int[]> method) {
    int[] sorted = IntStream.of(degrees).filter(degree -> degree > 0).sorted().toArray();
    double step = Math.max(1, (double) IntStream.of(sorted).asLongStream().sum() / MAX_ARCS);
    int nodes = (int) (sorted.length / step);
    int[] sample =
        IntStream.range(0, nodes)
            .map(node -> Math.min(nodes - 1, sorted[(int) ((node + 0.5) * step)]))
            .toArray();
    double[] found =
        new double
            [Math.max(
                LEAST_TRIALS,
                Math.min(MOST_TRIALS, ARCS_IN_ALL / Math.max(1, IntStream.of(sample).sum())))];
    Parallel.forEach(
        found.length,
        trial -> {
          CsrGraph graph =
              randomGraph(sample, weights, new Random(HashCommon.murmurHash3(trial + 1L)));
          found[trial] = modularity(graph, method.apply(graph));
        });
    double mean = Vectors.sum(found) / found.length;
    return new ChanceModularity(
        mean,
        Math.sqrt(
            Math.max(0, Vectors.sumOfSquares(found) - found.length * mean * mean)
                / (found.length - 1)));
  }

  public boolean isExceededBy(double q) {
    return q > mean + Math.max(LEAST_MARGIN, 3 * deviation);
  }

  /** Newman's Q, with counts as weights. A node without a group is one by itself. */
  public static double modularity(CsrGraph undirected, int[] labels) {
    int groups = Assignments.limit(labels);
    double[] volumes = new double[groups + labels.length];
    double[] inner = {0};
    undirected.forEachLink(
        (from, to, weight) -> {
          volumes[labels[from] == Assignments.NONE ? groups + from : labels[from]] += weight;
          inner[0] += labels[from] != Assignments.NONE && labels[from] == labels[to] ? weight : 0;
        });
    double total = Vectors.sum(volumes);
    return total == 0 ? 0 : inner[0] / total - Vectors.sumOfSquares(volumes) / (total * total);
  }

  /**
   * The configuration model. An end that would make a loop or a repeat is swapped with a later one,
   * and in the end dropped.
   */
  static CsrGraph randomGraph(int[] degrees, int[] weights, Random random) {
    int[] ends =
        IntArrays.shuffle(
            IntStream.range(0, degrees.length)
                .flatMap(node -> IntStream.generate(() -> node).limit(degrees[node]))
                .toArray(),
            random);
    LongOpenHashSet linked = new LongOpenHashSet();
    LinkList links = new LinkList();
    for (int i = 0; i + 1 < ends.length; i += 2) {
      for (int attempt = 0; attempt < REPAIRS; attempt++) {
        if (ends[i] != ends[i + 1]
            && linked.add(
                (long) Math.min(ends[i], ends[i + 1]) << 32 | Math.max(ends[i], ends[i + 1]))) {
          links.addBothWays(
              ends[i],
              ends[i + 1],
              weights.length == 0 ? 1 : weights[random.nextInt(weights.length)]);
          break;
        }
        IntArrays.swap(ends, i + 1, i + 1 + random.nextInt(ends.length - i - 1));
      }
    }
    return links.toCsr(0, degrees.length);
  }
}
