package linkshed.internal.math.partition;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Leiden's fast local moving (Traag, Waltman and van Eck 2019): each node in a queue moves to the
 * neighbouring cluster that raises modularity most, and a move queues the node's neighbours again.
 * On a block, the nodes of other blocks stay where they are.
 */
public final class LocalMoving {
  /** The last few moves gain next to nothing, so the work is capped. */
  private static final int MAX_VISITS_PER_NODE = 20;

  private static final int VISITS_PER_PROGRESS = 1 << 16;

  private final WeightedGraph graph;
  private final int[] labels;
  private final double[] clusterVolumes;
  private final ClusterWeights weightTo;
  private final IntArrayList emptyClusters = new IntArrayList();

  /** Both arrays cover the whole graph, and are changed in place. */
  public LocalMoving(WeightedGraph graph, int[] labels, double[] clusterVolumes) {
    this.graph = graph;
    this.labels = labels;
    this.clusterVolumes = clusterVolumes;
    weightTo = new ClusterWeights(clusterVolumes.length);
  }

  /** Runs on a whole graph, where nodes may also start new clusters. Returns the moves made. */
  public static long ofWhole(WeightedGraph graph, int[] labels, Runnable progress) {
    LocalMoving moving =
        new LocalMoving(graph, labels, graph.clusterVolumes(labels, labels.length));
    for (int cluster = Assignments.limit(labels); cluster < labels.length; cluster++) {
      moving.emptyClusters.add(cluster);
    }
    return moving.run(row -> true, progress);
  }

  /** Moves the rows that pass {@code free} until none gains. Returns the moves made. */
  public long run(IntPredicate free, Runnable progress) {
    int count = graph.nodeCount();
    int[] queue = new int[count];
    // A fixed row stays marked as queued, so it never enters the queue.
    boolean[] queued = new boolean[count];
    Arrays.fill(queued, true);
    int length = 0;
    for (int row = 0; row < count; row++) {
      if (free.test(row)) {
        queue[length++] = row;
      }
    }
    long moves = 0;
    int head = 0;
    for (long visits = 0; length > 0 && visits < (long) MAX_VISITS_PER_NODE * count; visits++) {
      if (visits % VISITS_PER_PROGRESS == 0) {
        progress.run();
      }
      int row = queue[head];
      head = head + 1 == count ? 0 : head + 1;
      length--;
      queued[row] = false;
      if (move(row)) {
        moves++;
        length = enqueueNeighbours(row, queue, head, length, queued);
      }
    }
    return moves;
  }

  /** Gives the queue's new length. */
  private int enqueueNeighbours(int row, int[] queue, int head, int length, boolean[] queued) {
    int[] targets = graph.targets();
    int first = graph.first();
    int cluster = labels[first + row];
    int added = length;
    for (int arc = graph.offsets()[row], end = graph.offsets()[row + 1]; arc < end; arc++) {
      int other = targets[arc] - first;
      if (other >= 0 && other < queue.length && !queued[other] && labels[targets[arc]] != cluster) {
        queued[other] = true;
        int index = head + added++;
        queue[index < queue.length ? index : index - queue.length] = other;
      }
    }
    return added;
  }

  private boolean move(int row) {
    int own = labels[graph.first() + row];
    double volume = graph.volumes()[row];
    double share = volume / graph.totalVolume();
    weightTo.addRow(graph, row, labels);
    clusterVolumes[own] -= volume;
    int best = own;
    double bestGain = weightTo.weight(own) - share * clusterVolumes[own];
    for (int i = 0; i < weightTo.size(); i++) {
      int cluster = weightTo.cluster(i);
      int weight = weightTo.weight(cluster);
      if (weight > bestGain && weight - share * clusterVolumes[cluster] > bestGain) {
        bestGain = weight - share * clusterVolumes[cluster];
        best = cluster;
      }
    }
    weightTo.clear();
    if (bestGain < 0 && !emptyClusters.isEmpty()) {
      best = emptyClusters.popInt();
    }
    clusterVolumes[best] += volume;
    labels[graph.first() + row] = best;
    return best != own;
  }
}
