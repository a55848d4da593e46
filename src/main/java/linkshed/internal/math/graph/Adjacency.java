package linkshed.internal.math.graph;

import java.util.Arrays;

/** A graph read node by node, from memory or from disk. An undirected one lists each edge twice. */
public interface Adjacency {
  int nodeCount();

  /** The sum of all degrees. */
  long linkCount();

  int degree(int node);

  /** The node's distinct targets, ascending. Callers must not change the array. */
  int[] targets(int node);

  /** How often each of {@link #targets} was linked. */
  int[] counts(int node);

  /** The subgraph induced by sorted nodes, each renumbered to its index among them. */
  default CsrGraph induced(int[] nodes) {
    LinkList links = new LinkList();
    for (int i = 0; i < nodes.length; i++) {
      int[] targets = targets(nodes[i]);
      int[] counts = counts(nodes[i]);
      for (int k = 0; k < targets.length; k++) {
        int index = Arrays.binarySearch(nodes, targets[k]);
        if (index >= 0) {
          links.add(i, index, counts[k]);
        }
      }
    }
    return links.toCsr(0, nodes.length);
  }
}
