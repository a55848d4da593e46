package linkshed.internal.rank;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.internal.iteration.Convergence;
import linkshed.internal.job.JobOutput;
import linkshed.internal.math.iteration.Ranker;
import linkshed.internal.settings.Option;
import linkshed.internal.settings.UsageException;
import linkshed.internal.stage.Stage;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.BaseSet;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.store.Scores;
import linkshed.internal.terminal.Terminal;

/**
 * Hubs and authorities of the base set: one task for one block, and otherwise two jobs an
 * iteration.
 */
public final class RankStage implements Stage {
  static final Option<Ranker> RANKER =
      Option.choice("ranker", Ranker.FOCUSED, "How hubs and authorities are scored");

  enum Counted {
    RANKED_LINKS,
    KEPT_SAME_HOST,
    AUTHORITIES
  }

  /**
   * The folder of the scores, how many links they come from, and whether same-host ones are among
   * them.
   */
  record Ranked(JobOutput scores, long links, boolean keptSameHost) {}

  @Override
  public String name() {
    return "rank";
  }

  @Override
  public Optional<String> upstream() {
    return Optional.of("topic");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(RANKER, SameHostLinks.OPTION, Convergence.TOLERANCE, Convergence.MAX_ITERATIONS);
  }

  @Override
  public void run(StageRun run) throws IOException {
    BaseSet base = BaseSet.open(run.conf(), run);
    Ranker ranker = RANKER.get(run.conf());
    boolean query = run.of("topic").facts().has("query");
    if (ranker == Ranker.FUZZY && !query) {
      throw new UsageException(
          "--ranker fuzzy weighs pages by a query's terms; add --query, or choose another ranker");
    }
    BaseBlocks blocks = new BaseBlocks(base.graph(), base.pagerank(), base.traits(), query);
    Convergence convergence = new Convergence(run);
    Ranked ranked;
    if (base.graph().blocks().count() == 1) {
      JobOutput output = blocks.eachBlock(run.job("rank")).map(WholeRankMapper.class).run();
      convergence.addAll(output.folder());
      ranked =
          new Ranked(
              output, output.count(Counted.RANKED_LINKS), output.count(Counted.KEPT_SAME_HOST) > 0);
    } else {
      ranked = new ChainedRanking(run, blocks, convergence).rank();
    }
    run.keep(ranked.scores, Scores.SET);
    run.facts()
        .put("ranker", Option.spell(ranker))
        .put("links", ranked.links)
        .put("same_host_links", ranked.keptSameHost ? "kept" : "dropped");
    convergence.conclude(Option.spell(ranker) + " on " + Terminal.count(ranked.links, "link"));
    explain(run, base.graph(), ranked);
  }

  private static void explain(StageRun run, GraphFolder base, Ranked ranked) {
    if (ranked.keptSameHost && SameHostLinks.OPTION.get(run.conf()) == SameHostLinks.AUTO) {
      run.warn(
          "under 1% of the base set's links join two hosts, so links inside a host were kept for ranking");
    }
    if (ranked.scores.count(Counted.AUTHORITIES) > 0) {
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
