package linkshed.internal.math.partition;

import linkshed.internal.math.graph.CsrGraph;

/**
 * Li's (2009, section 3.3) repair of stray pages: one with α neighbours in its community and β
 * outside moves only when β / α passes a threshold.
 *
 * <p>The paper does not say where to. Here it goes to the community with most of its neighbours,
 * provided that those are more than α. So each move adds inner edges, and the passes, of O(n + m)
 * time each, come to an end.
 */
final class SoftRepair {
  private SoftRepair() {}

  static void apply(CsrGraph graph, int[] labels, int groupCount, double threshold) {
    int[] neighbours = new int[groupCount];
    boolean moved = true;
    while (moved) {
      moved = false;
      for (int node = 0; node < labels.length; node++) {
        int[] targets = graph.targets(node);
        for (int target : targets) {
          neighbours[labels[target]]++;
        }
        int inside = neighbours[labels[node]];
        if (targets.length - inside > threshold * inside) {
          for (int target : targets) {
            if (neighbours[labels[target]] > neighbours[labels[node]]) {
              labels[node] = labels[target];
              moved = true;
            }
          }
        }
        for (int target : targets) {
          neighbours[labels[target]] = 0;
        }
      }
    }
  }
}
