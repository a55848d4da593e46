package linkshed.internal.math.cohesion;

import java.util.Arrays;
import linkshed.internal.math.graph.Rows;

/**
 * Brandes' (2001) accumulation of shortest paths, one source at a time, with every edge of length
 * one. O(n + m) time a source, O(n) memory.
 *
 * <p>A path's unit of flow counts in proportion to the distance from its source (Geisberger,
 * Sanders and Schultes 2008). The two directions of a path then add up to one everywhere, and a
 * sample of sources does not crowd the edges around them.
 */
final class ShortestPaths {
  /** Takes the flows from one source. */
  interface Flows {
    void through(int node, double flow);

    /** The edge is that at this place in the graph's targets. */
    void along(int arc, double flow);
  }

  /** Keeps a path count from vanishing beside far larger ones. */
  private static final double LEAST_SHARE = 1e-200;

  private final int[] offsets;
  private final int[] targets;
  private final int[] queue;
  private final int[] distances;

  /** Path counts, as shares of their level's total, since the counts themselves can overflow. */
  private final double[] paths;

  /** Path counts on the scale of the level before. */
  private final double[] arriving;

  /** For the paths that go on from a node: the sum of each one's flow over its length. */
  private final double[] onward;

  ShortestPaths(Rows graph) {
    offsets = graph.offsets();
    targets = graph.targets();
    queue = new int[graph.nodeCount()];
    distances = new int[graph.nodeCount()];
    paths = new double[graph.nodeCount()];
    arriving = new double[graph.nodeCount()];
    onward = new double[graph.nodeCount()];
  }

  /** Sends a unit to each node in reach, split evenly over the shortest paths. */
  void from(int source, Flows flows) {
    Arrays.fill(onward, 0);
    for (int i = search(source) - 1; i > 0; i--) {
      int node = queue[i];
      int distance = distances[node];
      flows.through(node, distance * onward[node]);
      double share = (1.0 / distance + onward[node]) / arriving[node];
      for (int k = offsets[node]; k < offsets[node + 1]; k++) {
        if (distances[targets[k]] < distance) {
          double flow = share * paths[targets[k]];
          onward[targets[k]] += flow;
          flows.along(k, (distance - 0.5) * flow);
        }
      }
    }
  }

  private int search(int source) {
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
        if (distances[target] < 0) {
          distances[target] = distances[node] + 1;
          arriving[target] = paths[node];
          queue[end++] = target;
        } else if (distances[target] > distances[node]) {
          arriving[target] += paths[node];
        }
      }
    }
    return end;
  }

  private void rescale(int from, int to) {
    double total = 0;
    for (int i = from; i < to; i++) {
      total += arriving[queue[i]];
    }
    for (int i = from; i < to; i++) {
      paths[queue[i]] = Math.max(arriving[queue[i]] / total, LEAST_SHARE);
    }
  }
}
