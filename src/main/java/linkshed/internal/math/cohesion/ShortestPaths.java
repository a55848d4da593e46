package linkshed.internal.math.cohesion;

import java.util.Arrays;
import linkshed.internal.math.graph.Rows;

/**
 * Brandes' (2001) accumulation of shortest paths, one source at a time, with every edge of length
 * one. O(n + m) time a source, O(n) memory.
 */
final class ShortestPaths {
  /** Takes the flow from the source that crosses an edge from {@code targets[arc]} into a node. */
  @FunctionalInterface
  interface Flows {
    void add(int node, int arc, double flow);
  }

  private final int[] offsets;
  private final int[] targets;
  private final int[] queue;
  private final int[] distances;

  /** Path counts, as shares of their level's total, since the counts themselves can overflow. */
  private final double[] paths;

  private final double[] passing;

  ShortestPaths(Rows graph) {
    offsets = graph.offsets();
    targets = graph.targets();
    queue = new int[graph.nodeCount()];
    distances = new int[graph.nodeCount()];
    paths = new double[graph.nodeCount()];
    passing = new double[graph.nodeCount()];
  }

  /**
   * Sends a unit to each node in reach, around the removed ones, and gives the flow that passes
   * through each node. The next call overwrites that array.
   */
  double[] from(int source, boolean[] removed, Flows flows) {
    int reached = search(source, removed);
    Arrays.fill(passing, 0);
    for (int i = reached - 1; i > 0; i--) {
      int node = queue[i];
      int nearer = distances[node] - 1;
      double arriving = 0;
      for (int k = offsets[node]; k < offsets[node + 1]; k++) {
        arriving += distances[targets[k]] == nearer ? paths[targets[k]] : 0;
      }
      double share = (1 + passing[node]) / arriving;
      for (int k = offsets[node]; k < offsets[node + 1]; k++) {
        if (distances[targets[k]] == nearer) {
          double flow = share * paths[targets[k]];
          passing[targets[k]] += flow;
          flows.add(node, k, flow);
        }
      }
    }
    passing[source] = 0;
    return passing;
  }

  private int search(int source, boolean[] removed) {
    Arrays.fill(distances, -1);
    distances[source] = 0;
    paths[source] = 1;
    queue[0] = source;
    int end = 1;
    for (int head = 0, levelEnd = 1; head < end; head++) {
      if (head == levelEnd) {
        rescale(head, end);
        levelEnd = end;
      }
      int node = queue[head];
      for (int k = offsets[node]; k < offsets[node + 1]; k++) {
        int target = targets[k];
        if (distances[target] < 0 && !removed[target]) {
          distances[target] = distances[node] + 1;
          paths[target] = paths[node];
          queue[end++] = target;
        } else if (distances[target] > distances[node]) {
          paths[target] += paths[node];
        }
      }
    }
    return end;
  }

  private void rescale(int from, int to) {
    double total = 0;
    for (int i = from; i < to; i++) {
      total += paths[queue[i]];
    }
    for (int i = from; i < to; i++) {
      paths[queue[i]] = Math.max(paths[queue[i]] / total, 1e-200);
    }
  }
}
