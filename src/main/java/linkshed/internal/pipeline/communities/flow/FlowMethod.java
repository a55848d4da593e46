package linkshed.internal.pipeline.communities.flow;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import linkshed.avro.RejectedSeed;
import linkshed.avro.SearchTotals;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.math.community.Growth;
import linkshed.internal.math.community.LocalFlow;
import linkshed.internal.math.community.SeedRounds;
import linkshed.internal.math.graph.Adjacency;
import linkshed.internal.pipeline.communities.method.CommunityMethod;
import linkshed.internal.pipeline.communities.method.CommunityOptions;
import linkshed.internal.pipeline.communities.method.CommunitySearch;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.IdLists;
import linkshed.internal.pipeline.communities.method.PlacedGroups;
import linkshed.internal.pipeline.communities.method.SeedMaxFlowJob;
import linkshed.internal.pipeline.communities.method.SeedReport;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * The flow method, on the base set. With several blocks, each round of seeds is a {@link
 * SeedMaxFlowJob}; with one, the {@link RefineMapper} does the rounds too.
 */
public final class FlowMethod implements CommunityMethod {
  static final Option<Double> MIN_RELEVANCE =
      Option.real(
          "min-relevance",
          0.1,
          0,
          1,
          "From this relevance on, flow takes a page to be on the topic");

  /** The folder of the groups and the rejected seeds, and how the search went. */
  record Outcome(Path folder, SearchTotals totals) {}

  @Override
  public String name() {
    return "flow";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        MIN_RELEVANCE, SiteSurvey.UNIT, CommunityOptions.ROUNDS, CommunityOptions.NEIGHBOURHOOD);
  }

  @Override
  public boolean usesSeeds() {
    return true;
  }

  @Override
  public boolean partitionsGraph(Configuration conf) {
    return !CommunityOptions.SEED_FILE.isSet(conf);
  }

  /**
   * A community that the user asked for by its seed is kept, however small. A pair is a whole
   * component, which a survey of the graph lists.
   */
  @Override
  public int minSize(Configuration conf, boolean hasTopic) {
    return CommunityOptions.SEED_FILE.isSet(conf) ? 1 : hasTopic ? 3 : 2;
  }

  /** The best authorities share a community, so N seeds are those of the first N communities. */
  @Override
  public int mostCommunities(Configuration conf) {
    return CommunityOptions.SEEDS
        .find(conf)
        .filter(count -> !CommunityOptions.SEED_FILE.isSet(conf))
        .orElse(Integer.MAX_VALUE);
  }

  @Override
  public Optional<FoundGroups> find(StageRun run, CommunitySearch search) throws IOException {
    GraphFolder base = search.graph();
    GraphFolder undirected = DerivedGraphJob.undirected(run.job("undirected"), base);
    Outcome outcome = search(run, search, undirected);
    SeedReport.rejections(
        run,
        base,
        Records.readAll(run.conf(), outcome.folder, PlacedGroups.REJECTED, RejectedSeed.class));
    SeedReport.totals(run, outcome.totals);
    return Optional.of(new FoundGroups(outcome.folder, base, undirected));
  }

  private static Outcome search(StageRun run, CommunitySearch search, GraphFolder undirected)
      throws IOException {
    Optional<Outcome> bySite = SiteSurvey.run(run, search);
    if (bySite.isPresent()) {
      return bySite.get();
    }
    return search.listed().length == 0
        ? FlowSurvey.run(run, undirected, search.ranking())
        : fromSeeds(run, undirected, search.listed());
  }

  private static Outcome fromSeeds(StageRun run, GraphFolder undirected, int[] given)
      throws IOException {
    JobPlan<?> refine =
        run.job("refine")
            .tasks(1)
            .set(SeedMaxFlowJob.GRAPH, undirected)
            .set(RefineMapper.GIVEN, IdLists.text(given))
            .map(RefineMapper.class);
    SearchTotals grown =
        undirected.blocks().count() > 1
            ? growInJobs(run, undirected, rounds(run.conf(), given), refine)
            : null;
    JobOutput refined = refine.run();
    SearchTotals totals =
        grown != null
            ? grown
            : Records.readOne(
                run.conf(), refined.folder(), RefineMapper.TOTALS, 0, SearchTotals.class);
    if (refined.count(RefineMapper.Count.REGION_FULL) > 0) {
      totals.setLimit(Option.spell(SeedRounds.Limit.REGION));
    }
    return new Outcome(refined.folder(), totals);
  }

  static SeedRounds rounds(Configuration conf, int[] given) {
    return SeedRounds.fromSeeds(given, CommunityOptions.ROUNDS.get(conf), 4 * regionCap(conf));
  }

  /** The links of all the communities together, which one task holds while they compete. */
  static long regionCap(Configuration conf) {
    return 8L * Math.max(1_000_000, CommunityOptions.NEIGHBOURHOOD.get(conf));
  }

  static SearchTotals totals(SeedRounds rounds) {
    String limit = rounds.limit() == SeedRounds.Limit.NONE ? "" : Option.spell(rounds.limit());
    return new SearchTotals(rounds.count(), rounds.seedsGrown(), rounds.cappedSeeds(), limit);
  }

  private static SearchTotals growInJobs(
      StageRun run, GraphFolder undirected, SeedRounds rounds, JobPlan<?> refine)
      throws IOException {
    for (int[] seeds = rounds.next(); seeds.length > 0; seeds = rounds.next()) {
      run.progress("round " + rounds.count() + ": growing " + Terminal.count(seeds.length, "seed"));
      Path folder =
          SeedMaxFlowJob.run(run, "grow-" + rounds.count(), undirected, seeds, Grower.class);
      refine.set(RefineMapper.ROUND + rounds.count(), folder);
      SeedMaxFlowJob.forEachGrowth(run.conf(), folder, rounds::add);
    }
    return totals(rounds);
  }

  static final class Grower extends SeedMaxFlowJob.GrowReducer {
    @Override
    protected IntFunction<Growth> grower(Configuration conf, Adjacency graph) {
      LocalFlow method = new LocalFlow(CommunityOptions.NEIGHBOURHOOD.get(conf), () -> {});
      return seed -> method.grow(graph, seed);
    }
  }
}
