package linkshed.internal.math.partition;

import java.util.Arrays;

/** A sparse accumulator of edge weight by cluster. Clearing costs only what was added. */
final class ClusterWeights {
  private final int[] weights;
  private int[] touched = new int[64];
  private int size;

  ClusterWeights(int clusterLimit) {
    weights = new int[clusterLimit];
  }

  void add(int cluster, int weight) {
    int before = weights[cluster];
    if (before == 0) {
      if (size == touched.length) {
        touched = Arrays.copyOf(touched, 2 * size);
      }
      touched[size++] = cluster;
    }
    int sum = before + weight;
    weights[cluster] = sum < 0 ? Integer.MAX_VALUE : sum;
  }

  void addRow(WeightedGraph graph, int row, int[] labels) {
    int[] targets = graph.targets();
    for (int arc = graph.offsets()[row], end = graph.offsets()[row + 1]; arc < end; arc++) {
      add(labels[targets[arc]], graph.weight(arc));
    }
  }

  /** The number of clusters with any weight. */
  int size() {
    return size;
  }

  /** The clusters are indexed in the order in which they first got weight. */
  int cluster(int index) {
    return touched[index];
  }

  int weight(int cluster) {
    return weights[cluster];
  }

  void clear() {
    for (int i = 0; i < size; i++) {
      weights[touched[i]] = 0;
    }
    size = 0;
  }
}
