package linkshed.internal.math.ranking;

import java.util.ArrayList;
import java.util.List;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.iteration.StoppingRule;
import linkshed.internal.math.iteration.Vectors;
import linkshed.internal.math.parallel.Parallel;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Hits} iteration on a graph in memory, weighted by a {@link Ranker}, and its result.
 *
 * @param authorities of unit L2 norm, as are the hubs
 * @param residuals for each iteration, the larger of the two vectors' L1 changes
 */
public record HubsAndAuthorities(double[] authorities, double[] hubs, List<Double> residuals) {
  private static final int ROWS_PER_TASK = 1 << 14;

  /**
   * Iterates until the rule stops it. The links are {@link VoteLinks#withDivisors} of the graph's
   * transpose and of the graph. Without priors, the first round's authorities are the restart
   * vector.
   */
  public static HubsAndAuthorities of(
      Ranker ranker,
      CsrGraph inLinks,
      CsrGraph outLinks,
      double[] voteWeights,
      double[] weights,
      double @Nullable [] priors,
      StoppingRule stop) {
    double[] authorities = Vectors.filled(voteWeights.length, 1);
    double[] hubs = normalise(ranker.initialHubs(weights).clone());
    double[] restartVector = priors;
    double restart = priors != null ? ranker.priorShare() : ranker.restart();
    List<Double> residuals = new ArrayList<>();
    while (!stop.reached(residuals)) {
      double[] cited = step(inLinks, hubs, voteWeights, weights);
      if (restartVector == null) {
        restartVector = cited;
      }
      double[] nextAuthorities = normalise(Vectors.mix(cited, restartVector, restart));
      double[] nextHubs = step(outLinks, nextAuthorities, voteWeights, weights);
      residuals.add(
          Math.max(
              Vectors.l1Distance(authorities, nextAuthorities),
              Vectors.l1Distance(hubs, nextHubs)));
      authorities = nextAuthorities;
      hubs = nextHubs;
    }
    return new HubsAndAuthorities(authorities, hubs, residuals);
  }

  private static double[] step(
      CsrGraph links, double[] scores, double[] voteWeights, double[] weights) {
    double[] votes = Vectors.product(scores, voteWeights);
    double[] next = new double[votes.length];
    Parallel.forEach(
        next.length / ROWS_PER_TASK + 1,
        task -> {
          int from = task * ROWS_PER_TASK;
          gather(links, votes, weights, next, from, Math.min(next.length, from + ROWS_PER_TASK));
        });
    return normalise(next);
  }

  private static void gather(
      CsrGraph links, double[] votes, double[] weights, double[] sums, int from, int to) {
    int[] offsets = links.offsets();
    int[] others = links.targets();
    int[] divisors = links.counts();
    for (int row = from; row < to; row++) {
      double sum = 0;
      for (int k = offsets[row], end = offsets[row + 1]; k < end; k++) {
        sum += divisors[k] == 1 ? votes[others[k]] : votes[others[k]] / divisors[k];
      }
      sums[row] = sum * weights[row];
    }
  }

  private static double[] normalise(double[] scores) {
    return Vectors.divide(scores, Math.sqrt(Vectors.sumOfSquares(scores)));
  }
}
