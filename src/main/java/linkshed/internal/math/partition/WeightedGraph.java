package linkshed.internal.math.partition;

import java.util.Arrays;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkSink;
import org.jspecify.annotations.Nullable;

/**
 * An undirected graph, or a block of one, with the edge weights and node volumes that modularity
 * needs. A contracted node's volume is the sum of its members' degrees. Rows are unsorted.
 *
 * @param first the id of the first row
 * @param weights null when every edge weighs 1
 * @param volumes by row
 * @param totalVolume of the whole graph
 */
public record WeightedGraph(
    int first,
    int[] offsets,
    int[] targets,
    int @Nullable [] weights,
    double[] volumes,
    double totalVolume) {
  /** Each edge counts once, as it does in Q. */
  public static WeightedGraph unweighted(CsrGraph rows, double totalVolume) {
    double[] degrees = new double[rows.nodeCount()];
    Arrays.setAll(degrees, row -> rows.degree(rows.first() + row));
    return new WeightedGraph(
        rows.first(), rows.offsets(), rows.targets(), null, degrees, totalVolume);
  }

  /** Each edge weighs its count. */
  public static WeightedGraph weighted(CsrGraph rows, double[] volumes, double totalVolume) {
    return new WeightedGraph(
        rows.first(), rows.offsets(), rows.targets(), rows.counts(), volumes, totalVolume);
  }

  public int nodeCount() {
    return volumes.length;
  }

  int arcCount() {
    return offsets[nodeCount()];
  }

  int weight(int arc) {
    return weights == null ? 1 : weights[arc];
  }

  /** Sums these rows' volumes by cluster. Labels are indexed by node id, and below the limit. */
  public double[] clusterVolumes(int[] labels, int limit) {
    double[] sums = new double[limit];
    for (int row = 0; row < volumes.length; row++) {
      sums[labels[first + row]] += volumes[row];
    }
    return sums;
  }

  /**
   * Contracts each cluster of these rows to one node, without self-loops. Labels are indexed by
   * node id, and below the count.
   */
  public WeightedGraph contract(int[] labels, int count) {
    NodesByLabel members = NodesByLabel.of(labels, first, first + nodeCount(), count);
    int[] newOffsets = new int[count + 1];
    int[] newTargets = new int[arcCount() / 8 + 16];
    int[] newWeights = new int[newTargets.length];
    ClusterWeights weightTo = new ClusterWeights(count);
    int size = 0;
    for (int cluster = 0; cluster < count; cluster++) {
      for (int i = members.offsets()[cluster]; i < members.offsets()[cluster + 1]; i++) {
        weightTo.addRow(this, members.nodes()[i] - first, labels);
      }
      if (size + weightTo.size() > newTargets.length) {
        newTargets =
            Arrays.copyOf(newTargets, (int) Math.min(arcCount(), 2L * size + weightTo.size()));
        newWeights = Arrays.copyOf(newWeights, newTargets.length);
      }
      for (int i = 0; i < weightTo.size(); i++) {
        int other = weightTo.cluster(i);
        if (other != cluster) {
          newTargets[size] = other;
          newWeights[size++] = weightTo.weight(other);
        }
      }
      weightTo.clear();
      newOffsets[cluster + 1] = size;
    }
    return new WeightedGraph(
        0, newOffsets, newTargets, newWeights, clusterVolumes(labels, count), totalVolume);
  }

  /** Resets each volume to the node's weighted degree, so that modularity can merge further. */
  WeightedGraph withoutInnerEdges() {
    double[] degrees = new double[volumes.length];
    forEachArc((source, target, weight) -> degrees[source - first] += weight);
    return new WeightedGraph(
        first, offsets, targets, weights, degrees, Arrays.stream(degrees).sum());
  }

  public void forEachArc(LinkSink sink) {
    for (int row = 0; row < volumes.length; row++) {
      for (int arc = offsets[row]; arc < offsets[row + 1]; arc++) {
        sink.add(first + row, targets[arc], weight(arc));
      }
    }
  }
}
