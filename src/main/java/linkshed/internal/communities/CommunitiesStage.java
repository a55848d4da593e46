package linkshed.internal.communities;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.avro.CommunityTotals;
import linkshed.internal.settings.Option;
import linkshed.internal.stage.Stage;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.BaseSet;
import linkshed.internal.store.GraphFolder;

/** Finds communities by the chosen method, then names and measures them. */
public final class CommunitiesStage implements Stage {
  @Override
  public String name() {
    return "communities";
  }

  @Override
  public Optional<String> upstream() {
    return Optional.of("rank");
  }

  @Override
  public List<Option<?>> options() {
    return CommunityOptions.ALL;
  }

  @Override
  public void run(StageRun run) throws IOException {
    Method method = CommunityOptions.METHOD.get(run.conf());
    run.facts()
        .put("method", Option.spell(method))
        .put("count", 0)
        .put("q", 0.0)
        .put("coverage", 0.0);
    run.facts().putArray("rejected_seeds");
    if (method == Method.NONE) {
      run.progress("none asked for");
      return;
    }
    BaseSet base = BaseSet.open(run.conf(), run);
    GraphFolder whole = GraphFolder.open(run.conf(), run.of("graph").folder());
    int[] seeds = Seeds.listedOrBest(run, whole, base.level());
    Optional<Found> found =
        method == Method.PH_MAXFLOW
            ? PhMaxFlowSearch.find(run, whole, seeds)
            : Optional.of(FlakeSearch.find(run, whole, seeds));
    if (found.isPresent()) {
      CommunityTotals totals = DescribeJob.run(run, found.get(), 1);
      run.facts()
          .put("count", totals.getCount())
          .put("q", totals.getQ())
          .put("coverage", (double) totals.getCoveredPages() / whole.nodeCount());
      run.progress(totals.getCount() + " found");
    }
  }
}
