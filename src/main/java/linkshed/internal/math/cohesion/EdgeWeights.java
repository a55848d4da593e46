package linkshed.internal.math.cohesion;

import java.util.Arrays;
import linkshed.internal.math.graph.Rows;

/**
 * An edge weighs log2(1 + the links between its two pages), over the largest such weight.
 *
 * @param heaviest the most links between two pages of the graph
 */
public record EdgeWeights(int heaviest) {
  public static EdgeWeights of(Rows graph) {
    return new EdgeWeights(Arrays.stream(graph.counts()).max().orElse(1));
  }

  double weight(int links) {
    return StrictMath.log1p(links) / StrictMath.log1p(heaviest);
  }
}
