package linkshed.internal.math.iteration;

import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.graph.LinkSink;
import linkshed.internal.math.graph.Rows;

/**
 * The four rankers, as one iteration with different weights. A node's new score is its own weight
 * times the sum, over its links, of the other end's score times that end's {@link #voice}, over the
 * link's divisor.
 */
public enum Ranker {
  /**
   * Ours: the topic's weight, the root of PageRank, and one vote for each host (Bharat and
   * Henzinger).
   */
  FOCUSED,
  /** Guo and Liu, 2009: the mean over a node's links, weighted by PageRank. */
  PHITS,
  /** Kleinberg, 1998. */
  HITS,
  /** Yang and Zhou, 2009: HITS with a fuzzy weight for each page. */
  FUZZY;

  /** How much a node's score counts for the nodes at the other end of its links. */
  public double voice(double pagerank) {
    return switch (this) {
      case FOCUSED -> Math.sqrt(pagerank);
      case PHITS -> pagerank;
      case HITS, FUZZY -> 1;
    };
  }

  /**
   * The share of the first round's authorities that is mixed into every later round's, after Ng,
   * Zheng and Jordan (2001). Without it one part of the base set takes all the authority, and
   * slowly if another is nearly as dense: a query with two senses would show one.
   */
  public double restart() {
    return this == FOCUSED ? 0.3 : 0;
  }

  /** The hub scores to start from. */
  public double[] start(double[] weights) {
    return this == FOCUSED ? weights : Norms.filled(weights.length, 1);
  }

  public boolean usesRelevance() {
    return this == FOCUSED || this == FUZZY;
  }

  /** {@link #reverse} for a whole graph. */
  public Rows reversed(Rows graph, HostIndex hosts, boolean keepSameHost) {
    LinkList reversed = new LinkList((int) graph.linkCount());
    reverse(graph, hosts, keepSameHost, reversed);
    return reversed.toRows(0, graph.nodeCount());
  }

  /**
   * Turns links round, so that scores can be pushed to the rows' nodes, with each link's divisor as
   * its count. Done to a graph this gives the hub step's links; done to those, the authority
   * step's.
   */
  public void reverse(Rows rows, HostIndex hosts, boolean keepSameHost, LinkSink sink) {
    int[] targets = rows.targets();
    for (int row = 0; row < rows.nodeCount(); row++) {
      int node = rows.first() + row;
      int ownHost = hosts.hostOf(node);
      int start = rows.offsets()[row];
      int end = rows.offsets()[row + 1];
      int kept = end - start;
      for (int k = start; this == PHITS && !keepSameHost && k < end; k++) {
        kept -= hosts.hostOf(targets[k]) == ownHost ? 1 : 0;
      }
      // A host's nodes are consecutive, so its links are a run in the row.
      for (int from = start, to = start; from < end; from = to) {
        int host = hosts.hostOf(targets[from]);
        while (to < end && hosts.hostOf(targets[to]) == host) {
          to++;
        }
        int divisor = this == PHITS ? kept : this == FOCUSED && host != ownHost ? to - from : 1;
        for (int k = from; k < to && (keepSameHost || host != ownHost); k++) {
          sink.add(targets[k], node, divisor);
        }
      }
    }
  }
}
