package linkshed.internal.pipeline.communities.sites;

import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import linkshed.avro.Node;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.math.evidence.EvidenceModel;
import linkshed.internal.pipeline.communities.method.CommunitySearch;
import linkshed.internal.records.QueryResult;
import linkshed.internal.records.WordProfile;
import org.jspecify.annotations.Nullable;

/**
 * Flow over a crawl's sites. Page by page, each community would be one site with whatever it links
 * to.
 *
 * <ol>
 *   <li>{@link WordProfileJob} describes each captured site by its words.
 *   <li>One task reads the {@link TopicSites} and their links, and ties them in an {@link
 *       EvidenceGraph}.
 *   <li>It finds the groups by {@link EvidenceFlow}, attaches the leaves, and tests the groups
 *       against chance.
 * </ol>
 */
public final class SiteFlowJob {
  /** What flow groups. */
  public enum Unit {
    AUTO,
    SITE,
    PAGE
  }

  /** What sites are grouped by. */
  public enum Evidence {
    ALL,
    LINKS
  }

  public static final Option<Unit> UNIT =
      Option.choice(
          "group-by",
          Unit.AUTO,
          "Whether flow groups sites or pages (auto: sites, in a crawl of many)");
  public static final Option<Evidence> EVIDENCE =
      Option.choice(
          "evidence",
          Evidence.ALL,
          "Whether flow groups sites by their links and text, or by links alone");

  /** One task holds a few words for each node and each link between sites. */
  private static final int MAX_NODES = 2_000_000;

  private static final int MAX_LINKS = 20_000_000;

  /** Fewer sites than this cannot form two groups. */
  private static final int LEAST_SITES = 4;

  /**
   * @param profiles null for an input without text
   * @param survey empty without a query
   */
  public record Parameters(
      GraphFolder base,
      RankOutput ranking,
      NodeMapping nodeMapping,
      Furniture furniture,
      Unit unit,
      double minRelevance,
      @Nullable RecordSet<WordProfile> profiles,
      RecordSet<QueryResult> survey,
      Evidence evidence,
      EvidenceModel model) {
    /** The sites that have a profile. */
    public Set<String> captured() throws IOException {
      Set<String> names = new HashSet<>();
      if (profiles != null) {
        profiles.forEach(profile -> names.add(profile.getName()));
      }
      return names;
    }
  }

  enum Count {
    SITES,
    GROUPED,
    CITATIONS
  }

  private SiteFlowJob() {}

  /** Gives the job that wrote the groups, or nothing where pages are to be grouped. */
  public static Optional<JobOutput> run(StageRun run, CommunitySearch search, double minRelevance)
      throws IOException {
    if (!applies(run, search)) {
      return Optional.empty();
    }
    JobOutput found =
        run.job("sites", parameters(run, minRelevance)).map(SiteFlowMapper.class).run();
    if (found.count(Count.SITES) == 0) {
      return Optional.empty();
    }
    run.keep(found, CommunitiesOutput.SITES, CommunitiesOutput.SITE_GROUPS);
    run.facts()
        .put(CommunitiesOutput.TOPIC_SITES, found.count(Count.SITES))
        .put(CommunitiesOutput.GROUPED_SITES, found.count(Count.GROUPED))
        .put(CommunitiesOutput.SITE_CITATIONS, found.count(Count.CITATIONS));
    run.progress(
        "grouping "
            + Terminal.count(found.count(Count.GROUPED), "site")
            + " by their evidence; "
            + Terminal.count(found.count(Count.SITES) - found.count(Count.GROUPED))
            + " more are only cited");
    return Optional.of(found);
  }

  /** Runs the job that makes the profiles, if there is text. */
  public static Parameters parameters(StageRun run, double minRelevance) throws IOException {
    TopicOutput base = run.read(TopicOutput.TYPE);
    return new Parameters(
        base.graph(),
        run.read(RankOutput.TYPE),
        base.nodeMapping(),
        base.furniture(),
        UNIT.get(run.conf()),
        minRelevance,
        base.pages().isEmpty() ? null : WordProfileJob.run(run, base),
        base.survey(),
        EVIDENCE.get(run.conf()),
        EvidenceModel.DEFAULT);
  }

  private static boolean applies(StageRun run, CommunitySearch search) throws IOException {
    Unit unit = UNIT.get(run.conf());
    GraphFolder base = search.graph();
    if (unit == Unit.SITE && search.listed().length > 0) {
      run.warn(
          "--group-by site has no effect beside --seed-file; --level site makes a graph of sites");
    }
    if (unit == Unit.PAGE
        || search.listed().length > 0
        || (unit == Unit.AUTO
            && run.read(TopicOutput.TYPE).pages().isEmpty()
            && !isMostlyCitedHosts(base))) {
      return false;
    }
    if (unit == Unit.AUTO && (base.nodeCount() > MAX_NODES || base.linkCount() > MAX_LINKS)) {
      run.warn(
          "this graph is too large for one task to group its sites, so its links alone decide; try --level site or a topic, or give that task more memory and add --group-by site");
      return false;
    }
    return true;
  }

  /**
   * Whether a list of links looks like a crawl: its nodes are addresses, and most of them link to
   * nothing.
   */
  private static boolean isMostlyCitedHosts(GraphFolder graph) throws IOException {
    try (RecordFile<Node> last = graph.nodes(graph.blocks().count() - 1)) {
      if (StreamSupport.stream(last.spliterator(), false)
          .limit(100)
          .noneMatch(node -> Hosts.ofAnyName(node.getName()) != null)) {
        return false;
      }
    }
    return 2 * IntStream.of(graph.degrees()).filter(degree -> degree > 0).count()
        < graph.nodeCount();
  }

  /** Writes nothing where pages are to be grouped. */
  static final class SiteFlowMapper extends SingleTaskMapper<Parameters> {
    @Override
    protected void map(Parameters parameters, TaskOutput out) throws IOException {
      TopicSites sites = new TopicSites(parameters, parameters.captured());
      if (sites.grouped == 0
          || (parameters.unit == Unit.AUTO
              && (sites.grouped < LEAST_SITES || sites.hasMainSite()))) {
        return;
      }
      new SiteCommunities(sites, parameters, out::progress).write(out);
      out.count(Count.SITES, sites.all.size());
      out.count(Count.GROUPED, sites.grouped);
      out.count(Count.CITATIONS, sites.citations.linkCount());
    }
  }
}
