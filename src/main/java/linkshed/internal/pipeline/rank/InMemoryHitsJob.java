package linkshed.internal.pipeline.rank;

import java.io.IOException;
import linkshed.avro.Mass;
import linkshed.internal.data.ranking.RankInput;
import linkshed.internal.engine.iteration.Convergence;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.iteration.StoppingRule;
import linkshed.internal.math.ranking.HubsAndAuthorities;
import linkshed.internal.math.ranking.VoteLinks;

/** Ranks a base set of one block in one task, by {@link HubsAndAuthorities}. */
final class InMemoryHitsJob {
  record Parameters(RankInput base, SameHostLinks sameHostLinks, StoppingRule stop) {}

  private static final String SCALE = "scale";

  private enum Count {
    RANKED_LINKS,
    KEPT_SAME_HOST
  }

  private InMemoryHitsJob() {}

  static RankStage.Ranked run(
      StageRun run, RankInput base, SameHostLinks choice, Convergence convergence)
      throws IOException {
    Parameters parameters = new Parameters(base, choice, convergence.stoppingRule());
    JobOutput output =
        base.graph().eachBlock(run.job("rank", parameters)).map(InMemoryHitsMapper.class).run();
    convergence.addAll(output);
    return new RankStage.Ranked(
        output,
        output.count(Count.RANKED_LINKS),
        output.count(Count.KEPT_SAME_HOST) > 0,
        output.set(SCALE, Mass.class).first(0).getTotal());
  }

  static final class InMemoryHitsMapper extends SingleTaskMapper<Parameters> {
    @Override
    protected void map(Parameters parameters, TaskOutput out) throws IOException {
      RankInput base = parameters.base();
      CsrGraph links = base.links(0);
      VoteLinks votes =
          new VoteLinks(
              base.ranker(), base.sites(), parameters.sameHostLinks() == SameHostLinks.KEEP);
      CsrGraph outLinks = votes.withDivisors(links);
      if (parameters.sameHostLinks().keepsAfterAll(outLinks.linkCount(), links.linkCount())) {
        votes = new VoteLinks(base.ranker(), votes.sites(), true);
        outLinks = votes.withDivisors(links);
      }
      out.count(Count.RANKED_LINKS, outLinks.linkCount());
      out.count(Count.KEPT_SAME_HOST, votes.keepSameHost() ? 1 : 0);
      HubsAndAuthorities scores =
          HubsAndAuthorities.of(
              base.ranker(),
              votes.withDivisors(outLinks.reversed()),
              outLinks,
              base.voteWeights(0),
              base.weights(0),
              base.hasPriors() ? base.priors(0) : null,
              parameters.stop());
      Convergence.emit(out, scores.residuals());
      out.emit(SCALE, new Mass(scores.restartScale(), 0.0));
      base.writeScores(out, 0, scores.authorities(), scores.hubs());
    }
  }
}
