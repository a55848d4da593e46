package linkshed.internal.math.cohesion;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.Rows;

/** Orders of a connected graph's nodes along which sparse splits tend to lie. */
final class Orders {
  static int ROUNDS = Integer.getInteger("rounds", 6);
  static int SOURCES = Integer.getInteger("sources", 4);
  static int STEPS = Integer.getInteger("steps", 24);

  private Orders() {}

  static int[] byDegree(Rows graph) {
    double[] degrees = new double[graph.nodeCount()];
    Arrays.setAll(degrees, graph::degree);
    return descending(degrees);
  }

  /** Removes the nodes of highest sampled betweenness, in batches that double. */
  static int[] byBetweenness(Rows graph, Random random) {
    int nodes = graph.nodeCount();
    ShortestPaths paths = new ShortestPaths(graph);
    boolean[] removed = new boolean[nodes];
    int[] order = IntStream.range(0, nodes).toArray();
    int done = 0;
    for (int round = 0; round < ROUNDS; round++) {
      double[] betweenness = new double[nodes];
      for (int i = 0; i < SOURCES; i++) {
        int source = order[done + random.nextInt(nodes - done)];
        double[] passing = paths.from(source, removed, (node, arc, flow) -> {});
        Arrays.setAll(betweenness, node -> betweenness[node] + passing[node]);
      }
      IntArrays.mergeSort(
          order, done, nodes, (u, v) -> Double.compare(betweenness[v], betweenness[u]));
      for (; done <= nodes >> (ROUNDS - round); done++) {
        removed[order[done]] = true;
      }
    }
    return order;
  }

  /** Averages random values over neighbours until well-knit regions have values alike. */
  static int[] byDiffusion(Rows graph, Random random) {
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    double[] values = new double[graph.nodeCount()];
    Arrays.setAll(values, node -> random.nextDouble());
    for (int step = 0; step < STEPS; step++) {
      double mean = 0;
      for (int node = 0; node < values.length; node++) {
        double sum = 0;
        for (int k = offsets[node]; k < offsets[node + 1]; k++) {
          sum += values[targets[k]];
        }
        values[node] = sum / (offsets[node + 1] - offsets[node]);
        mean += sum / offsets[values.length];
      }
      // Without this the differences would drown in the rounding of the common value.
      for (int node = 0; node < values.length; node++) {
        values[node] -= mean;
      }
    }
    return descending(values);
  }

  private static int[] descending(double[] values) {
    int[] order = IntStream.range(0, values.length).toArray();
    IntArrays.mergeSort(order, (u, v) -> Double.compare(values[v], values[u]));
    return order;
  }
}
