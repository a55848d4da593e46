package linkshed.internal.math.cohesion;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import linkshed.internal.math.graph.CsrGraph;

/**
 * Extracts many induced subgraphs of one graph. Unlike {@link CsrGraph#induced}, it does not sort,
 * and it searches a hub's row instead of scanning it. Those scans would dominate CRIC on web
 * graphs.
 */
public final class Subgraphs {
  private static final int HUB_RATIO = 8;

  private final CsrGraph graph;

  /** A node's id in the current subgraph plus one, or 0. */
  private final int[] localIds;

  public Subgraphs(CsrGraph graph) {
    this.graph = graph;
    localIds = new int[graph.nodeCount()];
  }

  /** The subgraph induced by sorted nodes, each renumbered to its index among them. */
  public CsrGraph induced(int[] nodes) {
    for (int i = 0; i < nodes.length; i++) {
      localIds[nodes[i]] = i + 1;
    }
    int[] offsets = new int[nodes.length + 1];
    IntArrayList arcs = new IntArrayList();
    for (int i = 0; i < nodes.length; i++) {
      addInnerArcs(nodes[i], nodes, arcs);
      offsets[i + 1] = arcs.size();
    }
    int[] targets = new int[arcs.size()];
    int[] counts = new int[arcs.size()];
    for (int k = 0; k < targets.length; k++) {
      targets[k] = localIds[graph.targets()[arcs.getInt(k)]] - 1;
      counts[k] = graph.counts()[arcs.getInt(k)];
    }
    for (int node : nodes) {
      localIds[node] = 0;
    }
    return new CsrGraph(0, offsets, targets, counts);
  }

  private void addInnerArcs(int node, int[] nodes, IntArrayList arcs) {
    int from = graph.offsets()[node];
    int to = graph.offsets()[node + 1];
    if ((to - from) / HUB_RATIO > nodes.length) {
      for (int other : nodes) {
        int arc = Arrays.binarySearch(graph.targets(), from, to, other);
        if (arc >= 0) {
          arcs.add(arc);
        }
      }
    } else {
      for (int arc = from; arc < to; arc++) {
        if (localIds[graph.targets()[arc]] > 0) {
          arcs.add(arc);
        }
      }
    }
  }
}
