package linkshed.internal.math.iteration;

import java.util.ArrayList;
import java.util.List;
import linkshed.internal.math.graph.CsrGraph;

/**
 * PageRank (Brin and Page, 1998), for a whole graph or one block of it. Each iteration:
 *
 * <ol>
 *   <li>Each node divides its score among its out-links ({@link #contributions}).
 *   <li>Each node sums what it receives ({@link SparseProduct}).
 *   <li>{@link #finishStep} damps the sums, and spreads the teleport and dangling mass evenly.
 *   <li>Unless converged, each block runs Gauss-Seidel sweeps on its own links ({@link #sweep}).
 * </ol>
 *
 * <p>Steps 1 to 3 are an exact power step, so sweeps change the number of iterations and not the
 * answer. Each sweep is linear in the links. Memory is 24 bytes a node beside the graph.
 */
public final class PageRank {
  public static final double DAMPING = 0.85;

  private PageRank() {}

  /** Scores that sum to 1, and each iteration's residual. */
  public record Result(double[] scores, List<Double> residuals) {}

  public static Result ofWhole(CsrGraph graph, int sweeps, StoppingRule stop) {
    int nodes = graph.nodeCount();
    double[] before = Vectors.filled(nodes, 1.0 / nodes);
    List<Double> residuals = new ArrayList<>();
    while (true) {
      double total = Vectors.sum(before);
      double[] after = SparseProduct.overWhole(graph, contributions(graph, before));
      residuals.add(finishStep(before, after, total, danglingMass(graph, before), nodes));
      if (stop.reached(residuals)) {
        return new Result(after, residuals);
      }
      before = sweep(graph, before, after, sweeps);
    }
  }

  /** What each node passes along each of its links. */
  public static double[] contributions(CsrGraph block, double[] scores) {
    double[] contributions = new double[scores.length];
    for (int row = 0; row < contributions.length; row++) {
      contributions[row] =
          scores[row] / Math.max(1, block.offsets()[row + 1] - block.offsets()[row]);
    }
    return contributions;
  }

  public static double danglingMass(CsrGraph block, double[] scores) {
    double mass = 0;
    for (int row = 0; row < scores.length; row++) {
      mass += block.offsets()[row] == block.offsets()[row + 1] ? scores[row] : 0;
    }
    return mass;
  }

  /**
   * Turns a block's summed contributions into its new scores, in place. Scales both vectors so that
   * the whole graph sums to 1, and returns the block's L1 residual.
   */
  public static double finishStep(
      double[] before, double[] sums, double total, double danglingMass, int graphNodes) {
    double teleport = (DAMPING * danglingMass + (1 - DAMPING) * total) / graphNodes;
    for (int i = 0; i < sums.length; i++) {
      sums[i] = (DAMPING * sums[i] + teleport) / total;
    }
    return Vectors.l1Distance(Vectors.divide(before, total), sums);
  }

  /**
   * Gauss-Seidel sweeps: each node in turn pushes its change in score along its links inside the
   * block. Links to other blocks wait for the next power step.
   */
  public static double[] sweep(CsrGraph block, double[] before, double[] after, int sweeps) {
    double[] scores = after.clone();
    double[] passedOn = before.clone();
    for (int sweep = 0; sweep < sweeps; sweep++) {
      sweepOnce(block, scores, passedOn);
    }
    for (int row = 0; row < scores.length; row++) {
      // An early overshoot must not make a score negative.
      scores[row] = Math.max(scores[row], 0);
    }
    return scores;
  }

  private static void sweepOnce(CsrGraph block, double[] scores, double[] passedOn) {
    int[] offsets = block.offsets();
    int[] targets = block.targets();
    int first = block.first();
    for (int row = 0; row < scores.length; row++) {
      int start = offsets[row];
      int end = offsets[row + 1];
      double share = DAMPING * (scores[row] - passedOn[row]) / Math.max(1, end - start);
      passedOn[row] = scores[row];
      for (int k = start; k < end; k++) {
        int index = targets[k] - first;
        if (index >= 0 && index < scores.length) {
          scores[index] += share;
        }
      }
    }
  }
}
