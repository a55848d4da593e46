package linkshed.internal.math.cohesion;

import java.util.Arrays;
import linkshed.internal.math.graph.CsrGraph;

/** An edge weighs log(1 + links between its two pages), scaled so that the heaviest weighs 1. */
public final class EdgeWeights {
  private final double[] ofFewLinks = new double[64];
  private final double largest;

  /** {@code heaviest} is the highest link count of any edge in the graph. */
  public EdgeWeights(int heaviest) {
    largest = StrictMath.log1p(heaviest);
    Arrays.setAll(ofFewLinks, this::compute);
  }

  static EdgeWeights of(CsrGraph graph) {
    return new EdgeWeights(Arrays.stream(graph.counts()).max().orElse(1));
  }

  double weight(int links) {
    return links < ofFewLinks.length ? ofFewLinks[links] : compute(links);
  }

  /** An edge from outside the base set may be heavier than any within. */
  private double compute(int links) {
    return Math.min(1, StrictMath.log1p(links) / largest);
  }
}
