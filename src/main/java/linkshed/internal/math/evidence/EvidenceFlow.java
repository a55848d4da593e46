package linkshed.internal.math.evidence;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import linkshed.internal.math.flow.FlowNetwork;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.iteration.Vectors;
import linkshed.internal.math.partition.Assignments;
import linkshed.internal.math.partition.Leiden;
import linkshed.internal.math.partition.NodesByLabel;
import linkshed.internal.math.partition.WeightedGraph;

/**
 * Finds the groups of an {@link EvidenceGraph}, whose sites are numbered best authority first.
 *
 * <ol>
 *   <li>Cut the graph into parts by {@link Leiden}.
 *   <li>From each part's best authority, find a minimum cut with the ties as capacities (Andersen
 *       and Lang, 2008).
 *   <li>Move a site that its own part's cut leaves out to a cut that takes it in.
 * </ol>
 */
public final class EvidenceFlow {
  private static final int SOURCE = 0;
  private static final int SINK = 1;

  private EvidenceFlow() {}

  /**
   * Each site's group, numbered in the order of their best sites. A site that is alone has {@link
   * Assignments#NONE}.
   */
  public static int[] labels(CsrGraph ties, double resolution, Runnable progress) {
    double[] volumes =
        IntStream.range(0, ties.nodeCount())
            .mapToDouble(site -> IntStream.of(ties.counts(site)).sum())
            .toArray();
    int[] parts =
        Leiden.labels(
            WeightedGraph.weighted(ties, volumes, Vectors.sum(volumes) / resolution), progress);
    int[] labels = parts.clone();
    BitSet held = new BitSet();
    for (int[] part : NodesByLabel.of(parts).groups()) {
      progress.run();

      for (int site : cut(ties, volumes, part)) {
        boolean own = parts[site] == parts[part[0]];
        if (own || !held.get(site)) {
          labels[site] = parts[part[0]];
          held.set(site);
        }
      }
    }
    int[] groups = Assignments.connectedComponents(ties, labels);
    for (int[] group : NodesByLabel.of(groups).groups()) {
      if (group.length == 1) {
        groups[group[0]] = Assignments.NONE;
      }
    }
    Assignments.compact(groups);
    return groups;
  }

  /**
   * The source's side. Leaving the part, or joining it, costs a site its volume times the part's
   * conductance.
   */
  private static int[] cut(CsrGraph ties, double[] volumes, int[] part) {
    int[] near =
        IntStream.of(part)
            .flatMap(site -> IntStream.concat(IntStream.of(site), IntStream.of(ties.targets(site))))
            .sorted()
            .distinct()
            .toArray();
    FlowNetwork network = new FlowNetwork();
    double leaving = 0;
    for (int i = 0; i < near.length; i++) {
      for (int k = ties.offsets()[near[i]]; k < ties.offsets()[near[i] + 1]; k++) {
        int other = Arrays.binarySearch(near, ties.targets()[k]);
        network.addEdge(2 + i, other < 0 ? SINK : 2 + other, ties.counts()[k], 0);
        leaving += has(part, near[i]) && !has(part, ties.targets()[k]) ? ties.counts()[k] : 0;
      }
    }
    double conductance =
        leaving / Math.max(1, IntStream.of(part).mapToDouble(site -> volumes[site]).sum());
    for (int i = 0; i < near.length; i++) {
      long cost =
          near[i] == part[0]
              ? FlowNetwork.UNLIMITED
              : 1 + Math.round(conductance * volumes[near[i]]);
      network.addEdge(
          has(part, near[i]) ? SOURCE : 2 + i, has(part, near[i]) ? 2 + i : SINK, cost, 0);
    }
    network.maximise(SOURCE, SINK);
    return IntStream.range(0, near.length)
        .filter(i -> network.onSourceSide(2 + i))
        .map(i -> near[i])
        .toArray();
  }

  private static boolean has(int[] ascending, int site) {
    return Arrays.binarySearch(ascending, site) >= 0;
  }

  /**
   * Extends the groups to all cited sites: a leaf joins the group that has enough of its citers.
   */
  public static int[] withLeaves(int[] labels, CsrGraph citations, double agreement) {
    CsrGraph citers = citations.reversed();
    int[] all = Arrays.copyOf(labels, citations.nodeCount());
    for (int leaf = labels.length; leaf < all.length; leaf++) {
      all[leaf] = Assignments.NONE;
      Int2IntOpenHashMap votes = new Int2IntOpenHashMap();
      for (int citer : citers.targets(leaf)) {
        if (votes.addTo(labels[citer], 1) + 1 >= agreement * citers.degree(leaf)) {
          all[leaf] = labels[citer];
        }
      }
    }
    return all;
  }
}
