package linkshed.internal.math.iteration;

import java.util.List;

/** When an iteration ends: once its L1 change is within the tolerance, or at the cap. */
public record StoppingRule(double tolerance, int maxIterations) {
  public boolean converged(List<Double> residuals) {
    return !residuals.isEmpty() && residuals.get(residuals.size() - 1) <= tolerance;
  }

  public boolean reached(List<Double> residuals) {
    return converged(residuals) || residuals.size() >= maxIterations;
  }
}
