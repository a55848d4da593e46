package linkshed.internal.math.community;

import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Personalised PageRank from a neighbourhood's seed by local pushes (Andersen, Chung and Lang, FOCS
 * 2006), with a walk that is not lazy. Precision ε costs O(1 / (0.15 ε)), whatever the graph's
 * size.
 */
final class PushedPageRank {
  private static final double DAMPING = 0.85;

  private final Neighbourhood around;
  private double[] scores = {0};
  private double[] residuals = {1};
  private boolean[] queued = {false};

  PushedPageRank(Neighbourhood around) {
    this.around = around;
  }

  /** Pushes until no node that can be opened has more than this much left for each of its links. */
  void refine(double precision) {
    reserve();
    IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
    for (int node = 0; node < around.size(); node++) {
      offer(node, precision, queue);
    }
    while (!queue.isEmpty()) {
      int node = queue.dequeueInt();
      if (!around.open(node)) {
        // It stays marked as queued, and so is never tried again.
        continue;
      }
      reserve();
      queued[node] = false;
      double share = DAMPING * residuals[node] / around.degree(node);
      scores[node] += (1 - DAMPING) * residuals[node];
      residuals[node] = 0;
      for (int other : around.neighbours(node)) {
        residuals[other] += share;
        offer(other, precision, queue);
      }
    }
  }

  /** The open nodes: the seed, then the others by falling score over degree. */
  int[] order() {
    double[] keys = new double[around.size()];
    Arrays.setAll(
        keys, node -> (scores[node] + (1 - DAMPING) * residuals[node]) / around.degree(node));
    int[] order = IntStream.range(0, keys.length).filter(around::isOpen).toArray();
    IntArrays.mergeSort(order, 1, order.length, (a, b) -> Double.compare(keys[b], keys[a]));
    return order;
  }

  private void offer(int node, double precision, IntArrayFIFOQueue queue) {
    if (!queued[node] && residuals[node] >= precision * around.degree(node)) {
      queued[node] = true;
      queue.enqueue(node);
    }
  }

  private void reserve() {
    if (around.size() > scores.length) {
      int capacity = around.size() * 2;
      scores = Arrays.copyOf(scores, capacity);
      residuals = Arrays.copyOf(residuals, capacity);
      queued = Arrays.copyOf(queued, capacity);
    }
  }
}
