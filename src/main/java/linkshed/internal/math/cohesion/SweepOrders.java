package linkshed.internal.math.cohesion;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.CsrGraph;

/** Node orders whose prefixes tend to give sparse splits, for {@link SweepCuts}. */
final class SweepOrders {
  private SweepOrders() {}

  static int[] byDegree(CsrGraph graph) {
    double[] degrees = new double[graph.nodeCount()];
    Arrays.setAll(degrees, graph::degree);
    return descending(degrees);
  }

  /**
   * Cut vertices first, by how many nodes their removal disconnects. That comes from the low points
   * of a depth-first search (Hopcroft and Tarjan 1973).
   */
  static int[] byNodesCutOff(CsrGraph graph) {
    int nodes = graph.nodeCount();
    int[] nextArc = Arrays.copyOf(graph.offsets(), nodes);
    int[] depths = new int[nodes];
    int[] lows = new int[nodes];
    int[] descendants = new int[nodes];
    int[] largestPiece = new int[nodes];
    int[] inPieces = new int[nodes];
    IntArrayList path = IntArrayList.of(0);
    depths[0] = 1;
    while (true) {
      int node = path.topInt();
      if (nextArc[node] < graph.offsets()[node + 1]) {
        int target = graph.targets()[nextArc[node]++];
        if (depths[target] == 0) {
          path.push(target);
          depths[target] = path.size();
          lows[target] = path.size();
        }
        lows[node] = Math.min(lows[node], depths[target]);
        continue;
      }
      path.popInt();
      if (path.isEmpty()) {
        break;
      }
      int parent = path.topInt();
      int size = descendants[node] + 1;
      descendants[parent] += size;
      lows[parent] = Math.min(lows[parent], lows[node]);
      if (lows[node] >= depths[parent]) {
        inPieces[parent] += size;
        largestPiece[parent] = Math.max(largestPiece[parent], size);
      }
    }
    double[] cutOff = new double[nodes];
    Arrays.setAll(cutOff, v -> Math.min(inPieces[v], nodes - 1 - largestPiece[v]));
    return descending(cutOff);
  }

  /** Smooths random values over neighbours, which roughly approximates the Fiedler vector. */
  static int[] byDiffusion(CsrGraph graph, int steps, Random random) {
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
      // Centre the values, or rounding would swamp their differences.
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
