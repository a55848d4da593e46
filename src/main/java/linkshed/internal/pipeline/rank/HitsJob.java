package linkshed.internal.pipeline.rank;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.avro.BlockVector;
import linkshed.avro.Mass;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.ranking.RankInput;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.iteration.Contributions;
import linkshed.internal.engine.iteration.Convergence;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.iteration.Vectors;
import linkshed.internal.math.ranking.HubsAndAuthorities;
import linkshed.internal.math.ranking.Ranker;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * HITS (Kleinberg, 1998) on a base set of several blocks. Each job is half an iteration:
 * authorities from hubs, or hubs from authorities. The {@link Ranker} sets the weights, so the same
 * jobs compute plain HITS, PHITS, fuzzy HITS and our own ranking.
 *
 * <ol>
 *   <li>{@link HitsMapper} emits each node's contributions along its links: its hub score to the
 *       authorities that it cites, or its authority score to the hubs that cite it.
 *   <li>{@link HitsReducer} sums each node's contributions into its new score. A vector's norm is
 *       known only once all its blocks are, so it normalises the vector that the step started from,
 *       and leaves its block's part of the new vector's norm to the driver.
 *   <li>The driver repeats both halves until the larger L1 change is within the tolerance.
 *   <li>{@link ScoresMapper} joins the last two normalised vectors with the nodes' names.
 * </ol>
 *
 * <p>A base set of one block takes {@link InMemoryHitsJob} instead, with the same result.
 */
final class HitsJob {
  /** The set of a step's new scores, before they are normalised. */
  private static final String RAW = "raw";

  /** The set of each block's sum of the squares of its new scores. */
  private static final String SQUARES = "squares";

  /** The set of the sum of the squares of the scores that a step started from. */
  private static final String START_SQUARES = "start-squares";

  /** The set of the scores that a step started from, at unit L2 norm. */
  static final String UNIT = "unit";

  /** A finished half iteration, with the L2 norm of its new scores. */
  record Step(JobOutput output, double norm) {
    double[] normalised(int block) throws IOException {
      return Vectors.divide(BlockVectors.read(output, RAW, block), norm);
    }
  }

  /**
   * @param links lead from the nodes that have scores to those that get them; counts are divisors
   * @param last the step whose scores this one starts from; null in the first
   * @param beforeLast the previous step in this direction, against which the change is measured
   * @param first the first step, if this one starts from authorities
   */
  record Parameters(
      RankInput base,
      GraphFolder links,
      @Nullable Step last,
      @Nullable Step beforeLast,
      @Nullable Step first) {}

  record FinalScores(
      RankInput base, RecordSet<BlockVector> authorities, RecordSet<BlockVector> hubs) {}

  private final StageRun run;
  private final RankInput base;
  private final List<Step> steps = new ArrayList<>();

  HitsJob(StageRun run, RankInput base) {
    this.run = run;
    this.base = base;
  }

  /** Iterates to the end, and writes the scores. */
  RankStage.Ranked iterate(VoteLinksJob.Links links, Convergence convergence) throws IOException {
    step(links.toAuthorities());
    FinalScores scores;
    JobOutput authorities;
    do {
      // Each step normalises the scores of the one before.
      authorities = step(links.toHubs());
      JobOutput hubs = step(links.toAuthorities());
      convergence.add(Math.max(convergence.changeIn(authorities), convergence.changeIn(hubs)));
      scores =
          new FinalScores(
              base, authorities.set(UNIT, BlockVector.class), hubs.set(UNIT, BlockVector.class));
    } while (!convergence.isOver());
    return new RankStage.Ranked(
        base.graph().eachBlock(run.job("scores", scores)).map(ScoresMapper.class).run(),
        links.toHubs().linkCount(),
        links.keptSameHost(),
        HubsAndAuthorities.restartScale(
            base.ranker(),
            base.hasPriors() ? 1 : steps.get(0).norm(),
            Math.sqrt(authorities.set(START_SQUARES, Mass.class).first(0).getTotal())));
  }

  private JobOutput step(GraphFolder links) throws IOException {
    int done = steps.size();
    Parameters parameters =
        new Parameters(
            base,
            links,
            done >= 1 ? steps.get(done - 1) : null,
            done >= 2 ? steps.get(done - 2) : null,
            done % 2 == 1 ? steps.get(0) : null);
    JobOutput output =
        Contributions.shuffle(links.eachBlock(run.job("step-" + (done + 1), parameters)))
            .map(HitsMapper.class)
            .reduce(HitsReducer.class, links.blocks().count())
            .run();
    double squares =
        output.set(SQUARES, Mass.class).readAll().stream().mapToDouble(Mass::getTotal).sum();
    steps.add(new Step(output, Math.sqrt(squares)));
    // The first step stays, since later ones restart from it.
    if (done >= 3) {
      run.discard(steps.get(done - 2).output(), RAW, UNIT);
    }
    return output;
  }

  static final class HitsMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int block, Parameters parameters, TaskOutput out) throws IOException {
      RankInput base = parameters.base();
      Ranker ranker = base.ranker();
      double[] scores =
          parameters.last() == null
              ? ranker.initialHubs(base.weights(block))
              : parameters.last().normalised(block);
      // A restart: authorities are mixed with the topic's priors, or else with the first step's.
      if (parameters.first() != null) {
        scores =
            Vectors.mix(
                scores,
                base.hasPriors() ? base.priors(block) : parameters.first().normalised(block),
                ranker.restart());
      }
      GraphFolder links = parameters.links();
      CsrGraph rows = links.rows(block);
      double[] contributions = Vectors.product(scores, base.voteWeights(block));
      if (parameters.first() == null) {
        contributions = Vectors.product(contributions, HubsAndAuthorities.linkShares(ranker, rows));
      }
      Mass squares = new Mass(Vectors.sumOfSquares(scores), 0.0);
      Contributions.send(
          out, links.blocks(), rows, contributions, /* divided= */ true, squares, scores);
    }
  }

  static final class HitsReducer extends BlockReducer<Parameters, SpecificRecord> {
    @Override
    protected void reduce(
        int block, Iterable<SpecificRecord> messages, Parameters parameters, TaskOutput out)
        throws IOException {
      int size = parameters.links().blocks().size(block);
      Contributions received = new Contributions(size, messages);
      double[] normalised = Vectors.divide(received.own(), Math.sqrt(received.total()));
      double[] raw = Vectors.product(received.sums(), parameters.base().weights(block));
      out.emit(UNIT, BlockVectors.record(normalised));
      out.emit(RAW, BlockVectors.record(raw));
      out.emit(SQUARES, new Mass(Vectors.sumOfSquares(raw), 0.0));
      out.emit(START_SQUARES, new Mass(received.total(), 0.0));
      double[] before =
          parameters.beforeLast() == null
              ? Vectors.filled(size, 1)
              : BlockVectors.read(parameters.beforeLast().output(), UNIT, block);
      Convergence.emit(out, List.of(Vectors.l1Distance(normalised, before)));
    }
  }

  static final class ScoresMapper extends BlockMapper<FinalScores> {
    @Override
    protected void map(int block, FinalScores scores, TaskOutput out) throws IOException {
      scores
          .base()
          .writeScores(
              out,
              block,
              BlockVectors.read(scores.authorities(), block),
              BlockVectors.read(scores.hubs(), block));
    }
  }
}
