package linkshed.internal.math.cohesion;

import java.util.Arrays;
import linkshed.internal.math.graph.CsrGraph;

/**
 * Brandes' (2001) accumulation of shortest paths, one source at a time, with every edge of length
 * one. O(n + m) time a source, and memory.
 *
 * <p>A path's unit of flow counts in proportion to the distance from its source (Geisberger,
 * Sanders and Schultes 2008). The two directions of a path then add up to one everywhere, and a
 * sample of sources does not crowd the edges around them.
 */
final class ShortestPaths {
  /** Takes the flows from one source. */
  interface Flows {
    void through(int node, double flow);

    /** {@code arc} is an index into the graph's targets. */
    void along(int arc, double flow);
  }

  /** Keeps a path count from underflowing beside far larger ones. */
  private static final double MIN_SHARE = 1e-200;

  private final int[] offsets;
  private final int[] targets;
  private final int[] queue;
  private final int[] distances;

  /** Path counts, as shares of their level's total, since the counts themselves can overflow. */
  private final double[] paths;

  /** Path counts on the scale of the level before. */
  private final double[] arriving;

  /** Brandes' dependency of a node, for each incoming path and each unit of path length. */
  private final double[] shares;

  /** The arcs of the shortest-path DAG in BFS order, and where each node's arcs end. */
  private final int[] outward;

  private final int[] outwardEnds;

  ShortestPaths(CsrGraph graph) {
    outward = new int[(int) graph.linkCount() / 2];
    outwardEnds = new int[graph.nodeCount()];
    offsets = graph.offsets();
    targets = graph.targets();
    queue = new int[graph.nodeCount()];
    distances = new int[graph.nodeCount()];
    paths = new double[graph.nodeCount()];
    arriving = new double[graph.nodeCount()];
    shares = new double[graph.nodeCount()];
  }

  /** Sends a unit to each node in reach, split evenly over the shortest paths. */
  void from(int source, Flows flows) {
    for (int i = search(source) - 1; i >= 0; i--) {
      int node = queue[i];
      int distance = distances[node];
      double onward = 0;
      for (int j = i == 0 ? 0 : outwardEnds[i - 1], end = outwardEnds[i]; j < end; j++) {
        double flow = shares[targets[outward[j]]] * paths[node];
        onward += flow;
        flows.along(outward[j], (distance + 0.5) * flow);
      }
      if (i > 0) {
        flows.through(node, distance * onward);
        shares[node] = (1.0 / distance + onward) / arriving[node];
      }
    }
  }

  private int search(int source) {
    Arrays.fill(distances, -1);
    distances[source] = 0;
    paths[source] = 1;
    queue[0] = source;
    int end = 1;
    int arcs = 0;
    for (int head = 0, levelEnd = 1; head < end; head++) {
      if (head == levelEnd) {
        rescale(head, end);
        levelEnd = end;
      }
      int node = queue[head];
      int further = distances[node] + 1;
      double count = paths[node];
      for (int k = offsets[node], last = offsets[node + 1]; k < last; k++) {
        int target = targets[k];
        if (distances[target] < 0) {
          distances[target] = further;
          arriving[target] = 0;
          queue[end++] = target;
        }
        if (distances[target] == further) {
          arriving[target] += count;
          outward[arcs++] = k;
        }
      }
      outwardEnds[head] = arcs;
    }
    return end;
  }

  private void rescale(int from, int to) {
    double total = 0;
    for (int i = from; i < to; i++) {
      total += arriving[queue[i]];
    }
    for (int i = from; i < to; i++) {
      paths[queue[i]] = Math.max(arriving[queue[i]] / total, MIN_SHARE);
    }
  }
}
