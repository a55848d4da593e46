package linkshed.internal.math.cohesion;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.Rows;

/** Orders of a connected graph's nodes along which sparse splits tend to lie. */
final class Orders {
  private Orders() {}

  static int[] byDegree(Rows graph) {
    double[] degrees = new double[graph.nodeCount()];
    Arrays.setAll(degrees, graph::degree);
    return descending(degrees);
  }

  /** Averages random values over neighbours, so that a well-knit region's values grow alike. */
  static int[] byDiffusion(Rows graph, int steps, Random random) {
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    double[] values = new double[graph.nodeCount()];
    Arrays.setAll(values, node -> random.nextDouble());
    for (int step = 0; step < steps; step++) {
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
