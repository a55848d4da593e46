package linkshed.internal.pipeline.rank;

import java.io.IOException;
import java.util.List;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.ranking.RankInput;
import linkshed.internal.engine.iteration.Convergence;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.tables.Decimals;
import linkshed.internal.math.ranking.Ranker;

/**
 * Hubs and authorities of the base set: one task for one block, and otherwise a {@link HitsJob} for
 * each half of an iteration.
 */
public final class RankStage implements Stage {
  /**
   * The job that wrote the scores, the links that they come from, and whether same-host ones are
   * among those.
   */
  record Ranked(JobOutput scores, long links, boolean keptSameHost, double restartScale) {}

  @Override
  public OutputType<?> output() {
    return RankOutput.TYPE;
  }

  @Override
  public int revision() {
    return 3;
  }

  @Override
  public List<OutputType<?>> reads() {
    return List.of(TopicOutput.TYPE);
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        RankOutput.OPTION, SameHostLinks.OPTION, Convergence.TOLERANCE, Convergence.MAX_ITERATIONS);
  }

  @Override
  public long size(Results earlier) throws IOException {
    return earlier.read(TopicOutput.TYPE).graph().bytes();
  }

  @Override
  public void run(StageRun run) throws IOException {
    TopicOutput base = run.read(TopicOutput.TYPE);
    Ranker ranker = RankOutput.OPTION.get(run.conf());

    if (ranker.relevance() == Ranker.Relevance.FUZZY && base.query().isEmpty()) {
      throw new UsageException(
          "--ranker "
              + ranker.name()
              + " weighs pages by a query's terms; add --query, or choose another ranker");
    }
    if (!ranker.usesPriors() && base.facts().find(TopicOutput.FOCUSED).orElse(false)) {
      run.warn(
          "this base set was chosen for the focused ranker; for the one that the papers use, give --ranker "
              + ranker.name()
              + " to 'linkshed topic' too");
    }
    Convergence convergence = new Convergence(run);
    Ranked ranked = rank(run, RankInput.of(ranker, base), convergence);
    run.keep(ranked.scores, RankOutput.SCORES);
    run.facts()
        .put(RankOutput.RANKER, ranker.name())
        .put(RankOutput.LINKS, ranked.links)
        .put(RankOutput.RESTART_SCALE, Decimals.round(ranked.restartScale))
        .put(RankOutput.SAME_HOST_LINKS, ranked.keptSameHost ? "kept" : "dropped");
    convergence.conclude(ranker.name() + " on " + Terminal.count(ranked.links, "link"));
    explain(run, base.graph(), ranked);
  }

  static Ranked rank(StageRun run, RankInput base, Convergence convergence) throws IOException {
    SameHostLinks choice = SameHostLinks.OPTION.get(run.conf());
    if (base.graph().blocks().count() == 1) {
      return InMemoryHitsJob.run(run, base, choice, convergence);
    }
    return new HitsJob(run, base).iterate(VoteLinksJob.run(run, base, choice), convergence);
  }

  private static void explain(StageRun run, GraphFolder base, Ranked ranked) {
    if (ranked.keptSameHost && SameHostLinks.OPTION.get(run.conf()) == SameHostLinks.AUTO) {
      run.warn(
          "under 1% of the base set's links join two hosts, so links inside a host were kept for ranking");
    }
    if (ranked.scores.count(RankInput.Count.AUTHORITIES) > 0) {
      return;
    }
    String cause;
    if (base.linkCount() == 0) {
      cause = "the base set has no links; widen the topic";
    } else if (ranked.links == 0) {
      cause = "no link joins two hosts; try --same-host-links keep";
    } else {
      cause = "no link joins two pages that are relevant to the query; try --ranker hits";
    }
    run.warn("every hub and authority score is 0: " + cause);
  }
}
