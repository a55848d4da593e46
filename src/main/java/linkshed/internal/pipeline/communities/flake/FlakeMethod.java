package linkshed.internal.pipeline.communities.flake;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.avro.Group;
import linkshed.avro.SearchTotals;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.StoredAdjacency;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.community.Flake;
import linkshed.internal.pipeline.communities.method.CommunityMethod;
import linkshed.internal.pipeline.communities.method.CommunityOptions;
import linkshed.internal.pipeline.communities.method.CommunitySearch;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.IdLists;
import linkshed.internal.pipeline.communities.method.SeedReport;
import linkshed.internal.pipeline.communities.method.Seeds;
import org.apache.hadoop.conf.Configuration;

/** Flake's method: all the seeds share one network, so one task does every round. */
public final class FlakeMethod implements CommunityMethod {
  public record Parameters(
      GraphFolder directed, GraphFolder undirected, int[] seeds, Flake flake) {}

  @Override
  public String name() {
    return "flake";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(CommunityOptions.ROUNDS, CommunityOptions.NEIGHBOURHOOD, CommunityOptions.DEPTH);
  }

  @Override
  public boolean searchesWholeGraph() {
    return true;
  }

  @Override
  public boolean usesSeeds() {
    return true;
  }

  @Override
  public Optional<FoundGroups> find(StageRun run, CommunitySearch search) throws IOException {
    GraphFolder whole = search.graph();
    int[] seeds = Seeds.listedOrBest(run.conf(), search);
    GraphFolder undirected = DerivedGraphJob.undirected(run, whole);
    Configuration conf = run.conf();
    Flake flake =
        new Flake(
            CommunityOptions.DEPTH.get(conf),
            CommunityOptions.ROUNDS.get(conf),
            CommunityOptions.NEIGHBOURHOOD.get(conf));
    JobOutput found =
        run.job("flake", new Parameters(whole, undirected, seeds, flake))
            .map(FlakeMapper.class)
            .run();
    SearchTotals totals = SeedReport.totalsOf(found);
    SeedReport.totals(run, totals);
    if (!totals.getLimit().isEmpty()) {
      run.warn(
          "flake's community was still changing after "
              + Terminal.count(totals.getRounds(), "round")
              + "; raise --rounds to go on");
    }
    return Optional.of(FoundGroups.of(found, whole, undirected));
  }

  public static final class FlakeMapper extends SingleTaskMapper<Parameters> {
    @Override
    protected void map(Parameters parameters, TaskOutput out) throws IOException {
      try (StoredAdjacency directed = parameters.directed().onDemand();
          StoredAdjacency undirected = parameters.undirected().onDemand()) {
        Flake.Result result = parameters.flake().grow(directed, undirected, parameters.seeds());
        int seeds = result.seeds().length;
        out.emit(
            FoundGroups.GROUPS,
            new Group(IdLists.list(result.members()), IdLists.list(result.seeds()), null));
        out.emit(
            SeedReport.TOTALS,
            new SearchTotals(
                result.rounds(),
                seeds,
                result.capped() ? seeds : 0,
                result.stable() ? "" : "rounds"));
      }
    }
  }
}
