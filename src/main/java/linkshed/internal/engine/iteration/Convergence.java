package linkshed.internal.engine.iteration;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import linkshed.avro.Residual;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.Fact;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.iteration.StoppingRule;

/** Follows an iteration's residuals in the driver: when to stop, and what to tell the user. */
public final class Convergence {
  public static final Option<Double> TOLERANCE =
      Option.real("tolerance", 1e-6, 0, 1, "Stop iterating at this L1 change");
  public static final Option<Integer> MAX_ITERATIONS =
      Option.integer(
          "max-iterations", 200, 1, Integer.MAX_VALUE, "Stop iterating here, with a warning");

  private static final Fact<Long> ITERATIONS = Fact.count("iterations");
  private static final Fact<Boolean> CONVERGED = Fact.flag("converged");
  private static final Fact<Double> RESIDUAL = Fact.real("residual");
  private static final Fact<List<Double>> RESIDUALS =
      Fact.list("residuals", JsonNodeFactory.instance::numberNode, JsonNode::asDouble);

  private static final String SET = "residuals";
  private static final long NANOS_BETWEEN_LINES = 2_000_000_000L;

  private final StageRun run;
  private final StoppingRule stop;
  private final List<Double> residuals = new ArrayList<>();
  private long lastLine = System.nanoTime();

  public Convergence(StageRun run) {
    this.run = run;
    stop = new StoppingRule(TOLERANCE.get(run.conf()), MAX_ITERATIONS.get(run.conf()));
  }

  public StoppingRule stoppingRule() {
    return stop;
  }

  public static void emit(TaskOutput out, List<Double> residuals) throws IOException {
    for (double residual : residuals) {
      out.emit(SET, new Residual(residual));
    }
  }

  /** The change that one chained job made, over all its blocks. */
  public double changeIn(JobOutput job) throws IOException {
    return read(job).stream().mapToDouble(Residual::getChange).sum();
  }

  /** Takes the residuals of a job that iterated to the end in one task. */
  public void addAll(JobOutput job) throws IOException {
    read(job).forEach(residual -> residuals.add(residual.getChange()));
  }

  public void add(double residual) {
    residuals.add(residual);
    run.meter().update(iterations(), expectedIterations(), "iterations");
    if (!isOver() && System.nanoTime() - lastLine > NANOS_BETWEEN_LINES) {
      run.progress(state());
      lastLine = System.nanoTime();
    }
  }

  /** Supposes that the residual goes on shrinking by the same factor. */
  private double expectedIterations() {
    double first = residuals.get(0);
    double shrunk = Math.log(first / residuals.get(iterations() - 1));
    double expected = 1 + (iterations() - 1) * Math.log(first / stop.tolerance()) / shrunk;
    return shrunk > 0 ? Math.min(expected, stop.maxIterations()) : 0;
  }

  public boolean isOver() {
    return stop.reached(residuals);
  }

  public int iterations() {
    return residuals.size();
  }

  /** Records the outcome and prints the stage's line, which starts with the given words. */
  public void conclude(String what) {
    boolean converged = stop.converged(residuals);
    run.facts()
        .put(ITERATIONS, iterations())
        .put(CONVERGED, converged)
        .put(RESIDUAL, residuals.get(iterations() - 1))
        .put(RESIDUALS, residuals);
    run.progress(what + ": " + (converged ? "converged" : "stopped") + " at " + state());
    if (!converged) {
      run.warn(
          what
              + " had not converged after "
              + Terminal.count(iterations(), "iteration")
              + "; raise --max-iterations for exact scores");
    }
  }

  private static List<Residual> read(JobOutput job) throws IOException {
    return job.set(SET, Residual.class).readAll();
  }

  private String state() {
    return String.format(
        Locale.ROOT, "iteration %d, residual %.1e", iterations(), residuals.get(iterations() - 1));
  }
}
