package linkshed.internal.math.partition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.CsrGraph;
import nl.cwts.networkanalysis.Clustering;
import nl.cwts.networkanalysis.LeidenAlgorithm;
import nl.cwts.networkanalysis.Network;
import nl.cwts.util.LargeIntArray;

/**
 * Makes overlapping communities disjoint, by modularity (Li 2009, section 3). Li states an integer
 * programme; this finds a local optimum:
 *
 * <ol>
 *   <li>Start each page in the smallest group that holds it, as Leiden merges small clusters
 *       readily.
 *   <li>Run the Leiden algorithm (Traag, Waltman and van Eck 2019) on the unweighted graph.
 *   <li>Map its clusters back to the groups ({@link ClusterMatching}), and apply {@link
 *       SoftRepair}.
 * </ol>
 *
 * <p>Each round takes near-linear time. Memory is about 50 bytes an edge.
 */
public final class DisjointCommunities {
  private static final int ROUNDS = 10;

  private DisjointCommunities() {}

  /**
   * Gives disjoint groups of ascending nodes with the same union, index for index; some may be
   * empty. A node in no group stays in none, and its edges play no part.
   */
  public static List<int[]> resolve(
      CsrGraph undirected, List<int[]> groups, double repairThreshold) {
    BitSet covered = new BitSet(undirected.nodeCount());
    groups.forEach(group -> Arrays.stream(group).forEach(covered::set));
    int[] union = covered.stream().toArray();
    CsrGraph graph =
        union.length == undirected.nodeCount() ? undirected : undirected.induced(union);
    List<int[]> local =
        groups.stream()
            .map(group -> Arrays.stream(group).map(v -> Arrays.binarySearch(union, v)).toArray())
            .toList();
    int[] labels = smallestGroups(union.length, local);
    if (graph.linkCount() > 0) {
      labels = maximise(graph, local, labels);
      SoftRepair.apply(graph, labels, groups.size(), repairThreshold);
    }
    NodesByLabel members = NodesByLabel.of(labels, 0, labels.length, groups.size());
    return IntStream.range(0, groups.size())
        .mapToObj(group -> Assignments.pick(union, members.with(group)))
        .toList();
  }

  private static int[] smallestGroups(int nodes, List<int[]> groups) {
    int[] labels = new int[nodes];
    Arrays.fill(labels, -1);
    for (int group = 0; group < groups.size(); group++) {
      for (int node : groups.get(group)) {
        if (labels[node] < 0 || groups.get(group).length < groups.get(labels[node]).length) {
          labels[node] = group;
        }
      }
    }
    return labels;
  }

  private static int[] maximise(CsrGraph graph, List<int[]> groups, int[] start) {
    long[] offsets = Arrays.stream(graph.offsets()).asLongStream().toArray();
    Network network =
        new Network(graph.nodeCount(), true, offsets, new LargeIntArray(graph.targets()), false);
    LeidenAlgorithm leiden =
        new LeidenAlgorithm(
            1.0 / graph.linkCount(), 1, LeidenAlgorithm.DEFAULT_RANDOMNESS, new Random(0));
    Clustering clustering = clustering(start);
    double before = leiden.calcQuality(network, clustering);
    boolean improving = true;
    for (int round = 0; improving && round < ROUNDS; round++) {
      improving = leiden.improveClustering(network, clustering);
    }
    int[] labels = ClusterMatching.assign(graph, groups, start, clustering.getNodesPerCluster());
    // Leiden may find more clusters than there are groups, and merging those can undo its gain.
    return leiden.calcQuality(network, clustering(labels)) < before ? start : labels;
  }

  private static Clustering clustering(int[] labels) {
    Clustering clustering = new Clustering(labels);
    clustering.removeEmptyClusters();
    return clustering;
  }
}
