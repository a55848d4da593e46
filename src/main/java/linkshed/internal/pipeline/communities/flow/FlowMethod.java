package linkshed.internal.pipeline.communities.flow;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.avro.RejectedSeed;
import linkshed.avro.SearchTotals;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.pipeline.communities.method.ChanceJob;
import linkshed.internal.pipeline.communities.method.CommunityMethod;
import linkshed.internal.pipeline.communities.method.CommunityOptions;
import linkshed.internal.pipeline.communities.method.CommunitySearch;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.PlacedGroups;
import linkshed.internal.pipeline.communities.method.SeedReport;
import linkshed.internal.pipeline.communities.sites.SiteFlowJob;
import linkshed.internal.records.ChanceVerdict;
import org.apache.hadoop.conf.Configuration;

/**
 * Our method, on the base set. It groups a crawl's sites ({@link SiteFlowJob}), or every page
 * ({@link FlowPartitionJob}), or the pages around a seed file's ({@link RefineJob}).
 */
public final class FlowMethod implements CommunityMethod {
  static final Option<Double> MIN_RELEVANCE =
      Option.real(
          "min-relevance",
          0.1,
          0,
          1,
          "From this relevance on, flow takes a page to be on the topic");

  /** The job that wrote the groups and the rejected seeds, and how the search went. */
  record Outcome(JobOutput job, SearchTotals totals) {}

  @Override
  public String name() {
    return "flow";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        MIN_RELEVANCE,
        SiteFlowJob.UNIT,
        SiteFlowJob.EVIDENCE,
        CommunityOptions.ROUNDS,
        CommunityOptions.NEIGHBOURHOOD);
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
  public int maxCommunities(Configuration conf) {
    return CommunityOptions.SEEDS
        .find(conf)
        .filter(count -> !CommunityOptions.SEED_FILE.isSet(conf))
        .orElse(Integer.MAX_VALUE);
  }

  @Override
  public Optional<FoundGroups> find(StageRun run, CommunitySearch search) throws IOException {
    GraphFolder base = search.graph();
    GraphFolder undirected = DerivedGraphJob.undirected(run, base);
    Optional<JobOutput> bySite = SiteFlowJob.run(run, search, MIN_RELEVANCE.get(run.conf()));
    if (bySite.isPresent()) {
      return Optional.of(FoundGroups.of(bySite.get(), base, undirected));
    }
    Outcome outcome =
        search.listed().length == 0
            ? FlowPartitionJob.run(run, undirected, search.ranking())
            : RefineJob.run(run, undirected, search.listed());
    SeedReport.rejections(
        run, base, outcome.job.set(PlacedGroups.REJECTED, RejectedSeed.class).readAll());
    SeedReport.totals(run, outcome.totals);
    return Optional.of(FoundGroups.of(outcome.job, base, undirected));
  }

  /**
   * Sites were tested where they were grouped. With several blocks the parts stay apart, as
   * Leiden's do.
   */
  @Override
  public Optional<ChanceVerdict> againstChance(StageRun run, FoundGroups found, double q)
      throws IOException {
    RecordSet<ChanceVerdict> ofSites = found.groups().sibling(ChanceJob.SET, ChanceVerdict.class);
    if (!ofSites.isEmpty()) {
      return Optional.of(ofSites.first(0));
    }
    return partitionsGraph(run.conf())
        ? Optional.of(
            ChanceJob.run(
                run,
                new ChanceJob.Parameters(
                    found.undirected(), q, FlowPartitionJob.fitsOneTask(found.undirected()))))
        : Optional.empty();
  }
}
