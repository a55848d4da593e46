package linkshed.internal.math.iteration;

import java.util.ArrayList;
import java.util.List;
import linkshed.internal.math.graph.Rows;

/**
 * Hub and authority scores of unit L2 norm, and each iteration's residual: the larger L1 change.
 */
public record HubsAndAuthorities(double[] authorities, double[] hubs, List<Double> residuals) {
  /** Iterates on a whole graph, given both results of {@link Ranker#reverse}. */
  public static HubsAndAuthorities of(
      Ranker ranker,
      Rows toAuthorities,
      Rows toHubs,
      double[] voices,
      double[] weights,
      Stop stop) {
    double[] authorities = Norms.filled(voices.length, 1);
    double[] hubs = unit(ranker.start(weights).clone());
    double[] first = step(toAuthorities, hubs, voices, weights);
    List<Double> residuals = new ArrayList<>();
    while (!stop.reached(residuals)) {
      double[] nextAuthorities =
          unit(Norms.mix(step(toAuthorities, hubs, voices, weights), first, ranker.restart()));
      double[] nextHubs = step(toHubs, nextAuthorities, voices, weights);
      residuals.add(
          Math.max(Norms.distance(authorities, nextAuthorities), Norms.distance(hubs, nextHubs)));
      authorities = nextAuthorities;
      hubs = nextHubs;
    }
    return new HubsAndAuthorities(authorities, hubs, residuals);
  }

  private static double[] step(Rows links, double[] scores, double[] voices, double[] weights) {
    return unit(
        Norms.product(Spread.overWhole(links, Norms.product(scores, voices), true), weights));
  }

  private static double[] unit(double[] scores) {
    return Norms.divide(scores, Math.sqrt(Norms.squares(scores)));
  }
}
