package linkshed.internal.math.flow;

import java.util.Arrays;

/**
 * Maximum flow and minimum cut by Dinic's algorithm (Dinitz, 1970), with integer capacities:
 *
 * <ol>
 *   <li>Build the level graph by a breadth-first search of the residual network.
 *   <li>Send a blocking flow through it, and repeat until the sink is out of reach.
 * </ol>
 *
 * <p>O(V²E) at worst, and far less on the shallow networks of a neighbourhood. 32 bytes an edge.
 * The depth-first search is iterative, so a long path cannot overflow the stack.
 */
public final class FlowNetwork {
  /** More than any cut, and still safe to add up. */
  public static final long UNLIMITED = Long.MAX_VALUE / 4;

  private static final int NONE = -1;

  private int[] firstArc = new int[0];
  private int[] levels = new int[0];
  // Arcs 2i and 2i + 1 are the two directions of edge i.
  private int[] nextArc = new int[16];
  private int[] heads = new int[16];
  private long[] residuals = new long[16];
  private int arcCount;

  /** Adds an edge with a capacity for each direction, and gives its number. Nodes count from 0. */
  public int addEdge(int from, int to, long forward, long backward) {
    if (arcCount == heads.length) {
      nextArc = Arrays.copyOf(nextArc, arcCount * 2);
      heads = Arrays.copyOf(heads, arcCount * 2);
      residuals = Arrays.copyOf(residuals, arcCount * 2);
    }
    reserve(Math.max(from, to));
    addArc(from, to, forward);
    addArc(to, from, backward);
    return arcCount / 2 - 1;
  }

  /** Augments to a maximum flow, and returns the amount added. Edges may be added between calls. */
  public long maximise(int source, int sink) {
    reserve(Math.max(source, sink));
    levels = new int[firstArc.length];
    long total = 0;
    while (buildLevelGraph(source, sink)) {
      total += blockingFlow(source, sink);
    }
    return total;
  }

  /** After {@link #maximise}: whether a node is on the smallest source side of a minimum cut. */
  public boolean onSourceSide(int node) {
    return node < levels.length && levels[node] != NONE;
  }

  /** What is left of an edge's forward capacity. */
  long residual(int edge) {
    return residuals[2 * edge];
  }

  private void reserve(int node) {
    int known = firstArc.length;
    if (node >= known) {
      firstArc = Arrays.copyOf(firstArc, node + node / 2 + 1);
      Arrays.fill(firstArc, known, firstArc.length, NONE);
    }
  }

  private void addArc(int from, int to, long capacity) {
    heads[arcCount] = to;
    residuals[arcCount] = capacity;
    nextArc[arcCount] = firstArc[from];
    firstArc[from] = arcCount++;
  }

  /** Numbers nodes by distance from the source, and tells whether the sink is in reach. */
  private boolean buildLevelGraph(int source, int sink) {
    Arrays.fill(levels, NONE);
    int[] queue = new int[levels.length];
    int end = 0;
    queue[end++] = source;
    levels[source] = 0;
    for (int i = 0; i < end && levels[queue[i]] != levels[sink]; i++) {
      for (int arc = firstArc[queue[i]]; arc != NONE; arc = nextArc[arc]) {
        if (residuals[arc] > 0 && levels[heads[arc]] == NONE) {
          levels[heads[arc]] = levels[queue[i]] + 1;
          queue[end++] = heads[arc];
        }
      }
    }
    return levels[sink] != NONE;
  }

  /** Saturates every shortest path. */
  private long blockingFlow(int source, int sink) {
    int[] current = firstArc.clone();
    int[] path = new int[levels[sink]];
    int depth = 0;
    long total = 0;
    while (depth > 0 || current[source] != NONE) {
      int node = depth == 0 ? source : heads[path[depth - 1]];
      int arc = current[node];
      if (node == sink) {
        total += augment(path);
        depth = 0;
        while (residuals[path[depth]] > 0) {
          depth++;
        }
      } else if (arc == NONE || depth == path.length) {
        depth--;
        current[heads[path[depth] ^ 1]] = nextArc[path[depth]];
      } else if (residuals[arc] > 0 && levels[heads[arc]] == depth + 1) {
        path[depth++] = arc;
      } else {
        current[node] = nextArc[arc];
      }
    }
    return total;
  }

  private long augment(int[] path) {
    long amount = Long.MAX_VALUE;
    for (int arc : path) {
      amount = Math.min(amount, residuals[arc]);
    }
    for (int arc : path) {
      residuals[arc] -= amount;
      residuals[arc ^ 1] += amount;
    }
    return amount;
  }
}
