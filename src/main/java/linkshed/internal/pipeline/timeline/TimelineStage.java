package linkshed.internal.pipeline.timeline;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.Stream;
import linkshed.avro.NodeName;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.DatedOutput;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.LabelsOutput;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.TimelineOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.exports.DynamicGexf;
import linkshed.internal.formats.input.Cadence;
import linkshed.internal.records.CapturedSite;
import linkshed.internal.records.NodeState;
import linkshed.internal.records.PeriodMembers;
import linkshed.internal.records.PeriodTrace;
import org.apache.hadoop.conf.Configuration;

/** Joins the periods' results. It runs three jobs, however many periods there are. */
public final class TimelineStage implements Stage {
  public static final Option<Integer> PERSISTENCE =
      Option.integer(
          "persistence",
          null,
          1,
          12,
          "How many periods a split or a merge must last to count (default: 2, or 3 for months)");

  private static final List<OutputType<?>> CHAIN =
      List.of(
          IngestOutput.TYPE,
          GraphOutput.TYPE,
          PageRankOutput.TYPE,
          TopicOutput.TYPE,
          RankOutput.TYPE,
          CommunitiesOutput.TYPE,
          LabelsOutput.TYPE);

  private final SortedMap<Integer, Results> results;
  private final SortedMap<Integer, String> refusals;

  /** Takes the results of some periods, and why others have none, by the periods' numbers. */
  public TimelineStage(SortedMap<Integer, Results> results, SortedMap<Integer, String> refusals) {
    this.results = results;
    this.refusals = refusals;
  }

  private static int persistence(Configuration conf) {
    return PERSISTENCE.find(conf).orElse(Cadence.OPTION.get(conf) == Cadence.MONTH ? 3 : 2);
  }

  @Override
  public OutputType<?> output() {
    return TimelineOutput.TYPE;
  }

  @Override
  public int revision() {
    return 2;
  }

  @Override
  public List<OutputType<?>> reads() {
    return List.of(DatedOutput.TYPE);
  }

  @Override
  public List<Option<?>> options() {
    return List.of(PERSISTENCE);
  }

  /** The last stage's fingerprint covers all before it. */
  @Override
  public List<String> inputs(Configuration conf) throws IOException {
    List<String> inputs = new ArrayList<>(refusals.values());
    for (Results period : results.values()) {
      inputs.add(period.result(LabelsOutput.TYPE).fingerprint());
    }
    return inputs;
  }

  @Override
  public void run(StageRun run) throws IOException {
    DatedOutput dated = run.read(DatedOutput.TYPE);
    TimelineData timeline =
        runJobs(run, new TimeAxis(dated.cadence(), List.copyOf(results.keySet()), refusals));
    List<String> warnings = warnings(timeline.axis());
    warnings.forEach(run::warn);
    TimelineTables.events(run, timeline);
    TimelineTables.communities(run, timeline);
    TimelineTables.periods(run, timeline);
    DynamicGexf.write(new TimelineExport(timeline), run.publish("timeline.gexf"));
    try (OutputStream page = run.publish(TimelineOutput.PAGE)) {
      TimelinePage.write(
          timeline,
          dated.operands(),
          Stream.concat(dated.result().warnings().stream(), warnings.stream()).toList(),
          persistence(run.conf()),
          page);
    }
    run.facts().put(TimelineOutput.SUMMARY, TimelineSummary.lines(timeline));
    long leftOut = timeline.traces().stream().mapToLong(PeriodTrace::getLinksLeftOut).sum();
    run.progress(
        "the export follows "
            + (timeline.nodes().size() < TrackedNodes.LIMIT ? "all " : "the leading ")
            + Terminal.count(timeline.nodes().size(), timeline.noun())
            + (leftOut == 0
                ? ""
                : ", and leaves out "
                    + Terminal.count(leftOut, "link")
                    + " among the lesser ones"));
  }

  /** Runs the jobs, and writes the two tables that have a row for each node or site. */
  private TimelineData runJobs(StageRun run, TimeAxis axis) throws IOException {
    List<PeriodFiles> periods = new ArrayList<>();
    for (Results period : results.values()) {
      periods.add(PeriodFiles.of(period));
    }
    Results first = Objects.requireNonNull(results.get(results.firstKey()));
    TopicOutput topic = first.read(TopicOutput.TYPE);
    NodeIdentity identity =
        topic.level() == Level.PAGE && first.read(IngestOutput.TYPE).mergesSpellings()
            ? new NodeIdentity(first.read(IngestOutput.TYPE).platforms())
            : NodeIdentity.NAME;
    NodeMapping nodeMapping = topic.nodeMapping();
    PeriodTasks tasks = PeriodTasks.of(run.conf(), periods);
    List<RecordSet<CapturedSite>> sites =
        CapturedSitesJob.run(run, new CapturedSitesJob.Parameters(tasks, nodeMapping));
    JobOutput tracking =
        CommunityTrackingJob.run(
            run, new CommunityTrackingJob.Parameters(periods, identity, persistence(run.conf())));
    LastingCommunities lasting = new LastingCommunities(tracking, nodeMapping);
    RecordSet<PeriodMembers> members =
        tracking.set(CommunityTrackingJob.MEMBERS, PeriodMembers.class);
    TrackedNodes tracked;
    try (RecordFile<PeriodMembers> file = members.open(0)) {
      tracked =
          TimelineTables.scores(run, axis, periods, nodeMapping, identity, file.iterator(), sites);
    }
    lasting
        .leading()
        .forEach(community -> community.getLeaders().stream().limit(2).forEach(tracked::boost));
    List<NodeTimeSeries> nodes =
        tracked.best().stream()
            .map(
                name ->
                    new NodeTimeSeries(name, NodeKey.of(nodeMapping.siteOf(name)), axis.count()))
            .toList();
    RecordSet<NodeName> names =
        run.sideFile(
            "followed",
            NodeName.class,
            nodes.stream().map(series -> new NodeName(series.identity())).toList());
    List<PeriodTrace> traces =
        NodeTraceJob.run(run, new NodeTraceJob.Parameters(tasks, names, nodeMapping, identity));
    fill(nodes, traces, members);
    List<Long> busiest = TimelineTables.sites(run, axis, sites);
    List<NodeTimeSeries> reported = nodes.subList(0, Math.min(nodes.size(), TimelineData.REPORTED));
    CrawlCoverage coverage = coverage(sites, busiest, reported, lasting);
    reported.forEach(series -> series.markGaps(coverage));
    lasting.dropEvents(new CrawlChanges(lasting, coverage, periods));
    return new TimelineData(
        axis,
        periods,
        Option.spell(topic.level()),
        topic.query(),
        lasting,
        coverage,
        busiest,
        nodes,
        traces,
        Movers.of(reported, axis.count()));
  }

  /** The coverage of the sites that the report shows, or needs for finding gaps. */
  private static CrawlCoverage coverage(
      List<RecordSet<CapturedSite>> sites,
      List<Long> busiest,
      List<NodeTimeSeries> reported,
      LastingCommunities lasting)
      throws IOException {
    LongSet wanted = new LongOpenHashSet(busiest);
    reported.stream().flatMapToLong(NodeTimeSeries::sites).forEach(wanted::add);
    lasting.all().stream().flatMapToLong(lasting::sites).forEach(wanted::add);
    return new CrawlCoverage(sites, wanted);
  }

  /** Gives each node its state and its lasting community in each period. */
  private static void fill(
      List<NodeTimeSeries> nodes, List<PeriodTrace> traces, RecordSet<PeriodMembers> members)
      throws IOException {
    try (RecordFile<PeriodMembers> file = members.open(0)) {
      for (PeriodTrace trace : traces) {
        Long2IntMap communities = CommunityTrackingJob.unpack(file.iterator().next());
        for (NodeState state : trace.getNodes()) {
          NodeTimeSeries series = nodes.get(state.getNode());
          series.put(trace.getPeriod(), state, communities.get(NodeKey.of(series.identity())));
        }
      }
    }
  }

  private List<String> warnings(TimeAxis axis) throws IOException {
    PeriodWarnings warnings = new PeriodWarnings();
    refusals
        .keySet()
        .forEach(
            number ->
                warnings.add(
                    axis.cadence().name(number), "left as a gap, as " + axis.whyEmpty(number)));
    for (Map.Entry<Integer, Results> period : results.entrySet()) {
      for (OutputType<?> stage : CHAIN) {
        period
            .getValue()
            .result(stage)
            .warnings()
            .forEach(warning -> warnings.add(axis.cadence().name(period.getKey()), warning));
      }
    }
    return warnings.lines();
  }
}
