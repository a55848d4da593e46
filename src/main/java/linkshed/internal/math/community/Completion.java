package linkshed.internal.math.community;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.partition.Assignments;
import linkshed.internal.math.partition.NodesByLabel;

/** Makes groups connected, and gives a group to every node that has a link. Linear in the links. */
final class Completion {
  /** A smaller piece joins a neighbour, if it has one. */
  private static final int LEAST_SIZE = 3;

  private Completion() {}

  /** The groups' connected pieces, grown outwards over the nodes that have none. */
  static List<int[]> of(CsrGraph graph, List<int[]> groups) {
    int[] labels =
        Assignments.connectedComponents(graph, Assignments.of(groups, graph.nodeCount()));
    NodesByLabel pieces = NodesByLabel.of(labels);
    for (int node = 0; node < labels.length; node++) {
      int piece = labels[node];
      if (piece != Assignments.NONE
          && pieces.offsets()[piece + 1] - pieces.offsets()[piece] < LEAST_SIZE) {
        labels[node] = Assignments.NONE;
      }
    }
    spread(graph, labels, pieces.limit());
    // What is left are whole components.
    for (int node = 0; node < labels.length; node++) {
      if (labels[node] == Assignments.NONE && graph.degree(node) > 0) {
        labels[node] = pieces.limit();
      }
    }
    return NodesByLabel.of(Assignments.connectedComponents(graph, labels)).groups();
  }

  /** Nearest first, each node without a group joins the one that has most of its neighbours. */
  private static void spread(CsrGraph graph, int[] labels, int limit) {
    IntArrayList queue = new IntArrayList();
    BitSet queued = new BitSet();
    for (int node = 0; node < labels.length; node++) {
      if (labels[node] == Assignments.NONE
          && Arrays.stream(graph.targets(node))
              .anyMatch(other -> labels[other] != Assignments.NONE)) {
        queue.add(node);
        queued.set(node);
      }
    }
    int[] votes = new int[limit];
    for (int head = 0; head < queue.size(); head++) {
      int[] neighbours = graph.targets(queue.getInt(head));
      int best = Assignments.NONE;
      for (int other : neighbours) {
        int label = labels[other];
        if (label != Assignments.NONE) {
          votes[label]++;
          best = best == Assignments.NONE || votes[label] > votes[best] ? label : best;
        } else if (!queued.get(other)) {
          queued.set(other);
          queue.add(other);
        }
      }
      for (int other : neighbours) {
        if (labels[other] != Assignments.NONE) {
          votes[labels[other]] = 0;
        }
      }
      labels[queue.getInt(head)] = best;
    }
  }
}
