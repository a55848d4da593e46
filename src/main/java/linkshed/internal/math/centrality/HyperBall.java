package linkshed.internal.math.centrality;

import java.util.BitSet;
import linkshed.internal.math.graph.CsrGraph;

/**
 * Harmonic centrality by HyperBall (Boldi and Vigna, "In-core computation of geometric centralities
 * with HyperBall", 2013), for a block of nodes or a whole graph. Each node has a HyperLogLog
 * counter of its ball, the nodes that reach it within distance t. For t = 1, 2, ...:
 *
 * <ol>
 *   <li>Each counter that changed in the last step is merged into those of the node's targets.
 *   <li>Each node adds (growth of its ball) / t to its centrality.
 * </ol>
 *
 * <p>Memory is one byte for each register, and 16 more for each node.
 *
 * @param counters by row, each of {@link HyperLogLog#words}
 * @param sizes each ball's count after the last step
 * @param grown the rows whose counters changed in this step
 */
public record HyperBall(
    HyperLogLog hyperLogLog, long[] counters, double[] sizes, double[] harmonic, BitSet grown) {
  /** The centralities, and the last distance at which a ball grew. */
  public record Result(double[] harmonic, int distance) {}

  /** At distance 0, where each ball is its own node and counts as grown. */
  public static HyperBall start(HyperLogLog hyperLogLog, int first, int nodeCount) {
    HyperBall balls =
        new HyperBall(
            hyperLogLog,
            new long[Math.multiplyExact(nodeCount, hyperLogLog.words())],
            new double[nodeCount],
            new double[nodeCount],
            new BitSet());
    for (int row = 0; row < nodeCount; row++) {
      hyperLogLog.add(balls.counters, row * hyperLogLog.words(), first + row);
      balls.sizes[row] = hyperLogLog.count(balls.counters, row * hyperLogLog.words());
    }
    balls.grown.set(0, nodeCount);
    return balls;
  }

  /** Runs all steps on a graph in memory. This needs a second copy of the counters. */
  public static Result ofWhole(
      CsrGraph graph, HyperLogLog hyperLogLog, int maxDistance, Runnable progress) {
    HyperBall balls = start(hyperLogLog, 0, graph.nodeCount());
    int words = hyperLogLog.words();
    long[] sent = new long[balls.counters.length];
    for (int distance = 1; distance <= maxDistance; distance++) {
      progress.run();
      int[] senders = balls.grown.stream().toArray();
      for (int node : senders) {
        System.arraycopy(balls.counters, node * words, sent, node * words, words);
      }
      balls.grown.clear();
      for (int node : senders) {
        for (int k = graph.offsets()[node]; k < graph.offsets()[node + 1]; k++) {
          balls.receive(graph.targets()[k], sent, node * words);
        }
      }
      balls.finishStep(distance);
      if (balls.grown.isEmpty()) {
        return new Result(balls.harmonic, distance - 1);
      }
    }
    return new Result(balls.harmonic, maxDistance);
  }

  /** Merges in the last step's counter of a node that links to this row. Order does not matter. */
  public void receive(int row, long[] from, int start) {
    if (hyperLogLog.merge(counters, row * hyperLogLog.words(), from, start)) {
      grown.set(row);
    }
  }

  /** Adds the nodes first reached at this distance to each row's centrality. */
  public void finishStep(int distance) {
    for (int row = grown.nextSetBit(0); row >= 0; row = grown.nextSetBit(row + 1)) {
      double size = hyperLogLog.count(counters, row * hyperLogLog.words());
      harmonic[row] += (size - sizes[row]) / distance;
      sizes[row] = size;
    }
  }
}
