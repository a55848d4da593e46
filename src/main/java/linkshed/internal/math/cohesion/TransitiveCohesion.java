package linkshed.internal.math.cohesion;

import linkshed.internal.math.graph.CsrGraph;

/**
 * The mean, over ordered pairs of members, of the chance that one random step from the first leads
 * to the second (Li 2009, section 2.3). It is 1 / (n - 1) when no edge leaves the community.
 */
public final class TransitiveCohesion {
  private TransitiveCohesion() {}

  /** Takes the edges among the members, and each member's degree in the graph around them. */
  public static double of(CsrGraph inner, int[] degrees) {
    double staying = 0;
    for (int node = 0; node < degrees.length; node++) {
      if (inner.degree(node) > 0) {
        staying += (double) inner.degree(node) / Math.max(degrees[node], inner.degree(node));
      }
    }
    return staying == 0 ? 0 : staying / degrees.length / (degrees.length - 1);
  }
}
