package linkshed.internal.math.partition;

import static linkshed.internal.math.partition.Assignments.NONE;

import it.unimi.dsi.fastutil.ints.Int2IntAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import linkshed.internal.math.graph.CsrGraph;

/**
 * Maps Leiden's clusters back to the groups that it started from, by greedy matching on Dice
 * overlap. An unmatched cluster takes an unused group, or else joins the neighbour that is best for
 * Q.
 */
final class ClusterMatching {

  private record Match(int cluster, int group, double similarity) {}

  private final CsrGraph graph;
  private final int[][] clusters;
  private final int[] labels;
  private final long[] volumes;
  private final BitSet taken = new BitSet();

  private ClusterMatching(CsrGraph graph, int[][] clusters, int groupCount) {
    this.graph = graph;
    this.clusters = clusters;
    labels = new int[graph.nodeCount()];
    Arrays.fill(labels, NONE);
    volumes = new long[groupCount];
  }

  /** Gives each node's group. One that has no edge keeps the group that it started in. */
  static int[] assign(CsrGraph graph, List<int[]> groups, int[] start, int[][] clusters) {
    ClusterMatching matching = new ClusterMatching(graph, clusters, groups.size());
    for (Match match : matching.matches(groups)) {
      if (matching.isUnassigned(clusters[match.cluster]) && !matching.taken.get(match.group)) {
        matching.assignTo(clusters[match.cluster], match.group);
      }
    }
    Arrays.stream(clusters)
        .filter(matching::isUnassigned)
        .sorted(Comparator.comparingInt(cluster -> -cluster.length))
        .forEachOrdered(
            cluster -> matching.assignTo(cluster, matching.fallback(cluster, start[cluster[0]])));
    return matching.labels;
  }

  private List<Match> matches(List<int[]> groups) {
    int[] clusterOf = Assignments.of(Arrays.asList(clusters), labels.length);
    List<Match> matches = new ArrayList<>();
    for (int group = 0; group < groups.size(); group++) {
      Int2IntAVLTreeMap shared = new Int2IntAVLTreeMap();
      Arrays.stream(groups.get(group)).forEach(node -> shared.addTo(clusterOf[node], 1));
      for (Int2IntMap.Entry entry : shared.int2IntEntrySet()) {
        double sizes = groups.get(group).length + clusters[entry.getIntKey()].length;
        matches.add(new Match(entry.getIntKey(), group, entry.getIntValue() / sizes));
      }
    }
    matches.sort(Comparator.comparingDouble(match -> -match.similarity));
    return matches;
  }

  private int fallback(int[] cluster, int origin) {
    long volume = volume(cluster);
    int free = taken.nextClearBit(0);
    if (volume > 0 && free < volumes.length) {
      return free;
    }
    Int2IntAVLTreeMap edges = new Int2IntAVLTreeMap();
    for (int node : cluster) {
      Arrays.stream(graph.targets(node)).forEach(target -> edges.addTo(labels[target], 1));
    }
    edges.remove(NONE);
    double share = (double) volume / graph.linkCount();
    return edges.int2IntEntrySet().stream()
        .max(Comparator.comparingDouble(e -> e.getIntValue() - share * volumes[e.getIntKey()]))
        .map(Int2IntMap.Entry::getIntKey)
        .orElse(origin);
  }

  private boolean isUnassigned(int[] cluster) {
    return cluster.length > 0 && labels[cluster[0]] == NONE;
  }

  private void assignTo(int[] cluster, int group) {
    Arrays.stream(cluster).forEach(node -> labels[node] = group);
    volumes[group] += volume(cluster);
    taken.set(group);
  }

  private long volume(int[] cluster) {
    return Arrays.stream(cluster).mapToLong(graph::degree).sum();
  }
}
