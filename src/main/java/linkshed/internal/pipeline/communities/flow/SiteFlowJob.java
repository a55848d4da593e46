package linkshed.internal.pipeline.communities.flow;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.avro.Group;
import linkshed.avro.Score;
import linkshed.avro.SearchTotals;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.VoteFilter;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.community.FlowCommunities;
import linkshed.internal.math.community.Refinement.Refined;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.pipeline.communities.method.CommunitySearch;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.IdLists;
import linkshed.internal.pipeline.communities.method.SeedReport;
import linkshed.internal.records.TopicSite;

/**
 * Flow over a topic's {@link SiteGraph}, in one task. A site's own pages link so closely that, page
 * by page, each community would be one site.
 */
final class SiteFlowJob {
  /** What flow groups. */
  enum Unit {
    AUTO,
    SITE,
    PAGE
  }

  static final Option<Unit> UNIT =
      Option.choice(
          "group-by",
          Unit.AUTO,
          "Whether flow groups a topic's sites or its pages (auto: sites, in a crawl of many)");

  record Parameters(
      GraphFolder base,
      RankOutput ranking,
      NodeMapping nodeMapping,
      Furniture furniture,
      Unit unit,
      double minRelevance) {}

  enum Count {
    SITES,
    CITATIONS
  }

  private SiteFlowJob() {}

  /** Gives nothing where pages are to be grouped. */
  static Optional<FlowMethod.Outcome> run(StageRun run, CommunitySearch search) throws IOException {
    TopicOutput base = run.read(TopicOutput.TYPE);
    Unit unit = UNIT.get(run.conf());
    boolean possible = !base.isWholeGraph() && search.listed().length == 0;
    if (unit == Unit.SITE && !possible) {
      run.warn(
          "--group-by site needs a topic and no --seed-file, so it has no effect; --level site makes a graph of sites");
    }
    if (!possible
        || base.level() != Level.PAGE
        || unit == Unit.PAGE
        || (unit == Unit.AUTO && base.pages().isEmpty())) {
      return Optional.empty();
    }
    Parameters parameters =
        new Parameters(
            search.graph(),
            search.ranking(),
            base.nodeMapping(),
            base.furniture(),
            unit,
            FlowMethod.MIN_RELEVANCE.get(run.conf()));
    JobOutput found = run.job("sites", parameters).map(SiteFlowMapper.class).run();
    if (found.count(Count.SITES) == 0) {
      return Optional.empty();
    }
    run.keep(found, CommunitiesOutput.SITES);
    run.facts()
        .put(CommunitiesOutput.TOPIC_SITES, found.count(Count.SITES))
        .put(CommunitiesOutput.SITE_CITATIONS, found.count(Count.CITATIONS));
    run.progress(
        "grouping "
            + Terminal.count(found.count(Count.SITES), "site")
            + " on the topic, by "
            + Terminal.count(found.count(Count.CITATIONS), "citation")
            + " among them");
    return Optional.of(new FlowMethod.Outcome(found, SeedReport.totalsOf(found)));
  }

  /** Writes nothing where pages are to be grouped. */
  static final class SiteFlowMapper extends SingleTaskMapper<Parameters> {
    @Override
    protected void map(Parameters parameters, TaskOutput out) throws IOException {
      SiteGraph graph = read(parameters);
      if (parameters.unit() == Unit.AUTO && !graph.hasManySites()) {
        return;
      }
      CsrGraph citations = graph.citations();
      CsrGraph undirected = citations.undirected();
      int[] sites = IntStream.range(0, citations.nodeCount()).toArray();
      FlowCommunities found = FlowCommunities.ofSparse(undirected, out::progress);
      Stream<Refined> alone =
          Arrays.stream(sites)
              .filter(site -> undirected.degree(site) == 0)
              .mapToObj(site -> new Refined(new int[] {site}, new int[] {site}));
      for (Refined group :
          Stream.concat(found.communities().stream(), alone)
              .sorted(Comparator.comparingInt(group -> group.members()[0]))
              .toList()) {
        out.emit(
            FoundGroups.GROUPS,
            new Group(
                IdLists.list(graph.unite(group.members(), citations)),
                List.of(graph.bestNode(group.seeds()[0])),
                null));
      }
      for (TopicSite site : graph.records(citations)) {
        out.emit(CommunitiesOutput.SITES, site);
      }
      out.emit(
          SeedReport.TOTALS,
          new SearchTotals(found.rounds(), found.seedsGrown(), found.cappedSeeds(), ""));
      out.count(Count.SITES, sites.length);
      out.count(Count.CITATIONS, citations.linkCount());
    }

    private static SiteGraph read(Parameters parameters) throws IOException {
      GraphFolder base = parameters.base();
      SiteGraph graph = new SiteGraph(base.nodeCount());
      try (MergedRecords<Score> scores = parameters.ranking().bestFirst()) {
        scores.forEachRemaining(
            score ->
                graph.addPage(
                    score.getId(),
                    score.getPage(),
                    score.getRelevance() >= parameters.minRelevance(),
                    parameters.nodeMapping()));
      }
      for (int block = 0; block < base.blocks().count(); block++) {
        graph.addVotes(VoteFilter.of(base, block, parameters.furniture()));
      }
      return graph;
    }
  }
}
