package linkshed.internal.math.ranking;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.iteration.StoppingRule;
import linkshed.internal.math.iteration.Vectors;
import linkshed.internal.math.parallel.Parallel;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Hits} iteration on a graph in memory, weighted by a {@link Ranker}, and its result.
 *
 * @param authorities of unit L2 norm, as are the hubs
 * @param restartScale as {@link #restartScale(Ranker, double, double)} gives it
 * @param residuals for each iteration, the larger of the two vectors' L1 changes
 */
public record HubsAndAuthorities(
    double[] authorities, double[] hubs, List<Double> residuals, double restartScale) {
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
    double[] hubs = ranker.initialHubs(weights);
    double[] restartVector = priors;

    double[] hubWeights = Vectors.product(voteWeights, linkShares(ranker, outLinks));
    List<Double> residuals = new ArrayList<>();
    double restartNorm = 1;
    double mixedNorm = 1;
    while (!stop.reached(residuals)) {
      double[] cited = step(inLinks, hubs, hubWeights, weights);
      if (restartVector == null) {
        restartVector = cited;
        restartNorm = Math.sqrt(Vectors.sumOfSquares(cited));
      }
      normalise(cited);
      double[] mixed = Vectors.mix(cited, restartVector, ranker.restart());
      mixedNorm = Math.sqrt(Vectors.sumOfSquares(mixed));
      double[] nextAuthorities = Vectors.divide(mixed, mixedNorm);
      double[] nextHubs = normalise(step(outLinks, nextAuthorities, voteWeights, weights));
      residuals.add(
          Math.max(
              Vectors.l1Distance(authorities, nextAuthorities),
              Vectors.l1Distance(residuals.isEmpty() ? normalise(hubs.clone()) : hubs, nextHubs)));
      authorities = nextAuthorities;
      hubs = nextHubs;
    }
    return new HubsAndAuthorities(
        authorities, hubs, residuals, restartScale(ranker, restartNorm, mixedNorm));
  }

  /**
   * The factor that turns a node's prior, or its unscaled score of the first round, into that part
   * of its authority.
   *
   * @param restartNorm the length of the vector of those
   * @param mixedNorm the length of the last round's authorities before they were scaled
   */
  public static double restartScale(Ranker ranker, double restartNorm, double mixedNorm) {
    return restartNorm * mixedNorm == 0 ? 0 : ranker.restart() / (restartNorm * mixedNorm);
  }

  /** Each row's {@link Ranker#linkShare}. */
  public static double[] linkShares(Ranker ranker, CsrGraph outLinks) {
    return IntStream.range(0, outLinks.nodeCount())
        .mapToDouble(row -> ranker.linkShare(outLinks.degree(outLinks.first() + row)))
        .toArray();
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
    return next;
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
