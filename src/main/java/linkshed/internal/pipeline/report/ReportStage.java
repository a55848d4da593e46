package linkshed.internal.pipeline.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.stream.Stream;
import linkshed.avro.Community;
import linkshed.avro.Score;
import linkshed.internal.data.CentralityOutput;
import linkshed.internal.data.CohesionOutput;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.LabelsOutput;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.ReportOutput;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.data.pages.CapturedColumn;
import linkshed.internal.data.tags.Tags;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.Json;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.HelperThread;
import linkshed.internal.formats.exports.Gexf;
import linkshed.internal.formats.exports.GraphMl;
import linkshed.internal.formats.urls.Replay;
import org.apache.hadoop.conf.Configuration;

/** Writes what people read: the tables, summary.json, report.html and the graph exports. */
public final class ReportStage implements Stage {
  private static final Option<Integer> EXPORT_PAGES =
      Option.integer(
          "export-pages",
          100_000,
          1,
          Integer.MAX_VALUE,
          "The most pages in graph.gexf and graph.graphml");
  private static final Option<Boolean> GRAPHML = Option.flag("graphml", "Write graph.graphml too");

  private final List<OutputType<?>> optional;

  public ReportStage() {
    this(List.of());
  }

  private ReportStage(List<OutputType<?>> optional) {
    this.optional = optional;
  }

  @Override
  public OutputType<?> output() {
    return ReportOutput.TYPE;
  }

  @Override
  public int revision() {
    return 7;
  }

  @Override
  public List<OutputType<?>> reads() {
    return Stream.concat(
            Stream.of(
                IngestOutput.TYPE,
                GraphOutput.TYPE,
                PageRankOutput.TYPE,
                TopicOutput.TYPE,
                RankOutput.TYPE,
                CommunitiesOutput.TYPE,
                CohesionOutput.TYPE,
                LabelsOutput.TYPE),
            optional.stream())
        .toList();
  }

  @Override
  public List<OutputType<?>> mayRead() {
    return List.of(CentralityOutput.TYPE);
  }

  @Override
  public List<OutputType<?>> indexes(Configuration conf, Results earlier) throws IOException {
    return earlier.read(TopicOutput.TYPE).cameFromIndex()
        ? List.of(SearchIndexOutput.TYPE)
        : List.of();
  }

  @Override
  public Stage alsoReading(List<OutputType<?>> there) {
    return new ReportStage(there);
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Tags.OPTION, Replay.OPTION, GRAPHML, EXPORT_PAGES);
  }

  @Override
  public long size(Results earlier) throws IOException {
    return earlier.read(TopicOutput.TYPE).graph().bytes();
  }

  @Override
  public void run(StageRun run) throws IOException {
    Configuration conf = run.conf();
    TagCounts tags =
        new TagCounts(new Tags(conf, Tags.OPTION.find(conf), run.read(GraphOutput.TYPE)));
    CapturedColumn captured = ReportTables.capturedColumn(run);
    MatchOnly matchOnly = MatchOnly.read(run);
    try (HelperThread<TagCounts> tables = ReportTables.start(run, captured, matchOnly, tags)) {
      present(run, captured, matchOnly, tables);
    }
  }

  private void present(
      StageRun run, CapturedColumn captured, MatchOnly matchOnly, HelperThread<TagCounts> tables)
      throws IOException {
    Configuration conf = run.conf();
    CommunityCatalogue catalogue = CommunityCatalogue.read(run);
    boolean wholeGraph = run.read(TopicOutput.TYPE).isWholeGraph();
    PageSelection selection = new PageSelection(catalogue, EXPORT_PAGES.get(conf), wholeGraph);
    CommunityFamilies families =
        new CommunityFamilies(
            catalogue, run.read(CommunitiesOutput.TYPE).ties().readAll(), wholeGraph);
    ShownCentrality centrality = new ShownCentrality(run);
    selection.include(centrality.leading(PageSelection.BEST_OVERALL));
    try (MergedRecords<Score> scores = run.read(RankOutput.TYPE).bestFirst()) {
      scores.forEachRemaining(score -> families.offer(score, selection.offer(score)));
    }
    if (!wholeGraph) {
      try (MergedRecords<Community> communities = run.read(CommunitiesOutput.TYPE).inRankOrder()) {
        communities.forEachRemaining(selection::offerOutsiders);
      }
    }

    ShownGraph shown = ShownGraphJob.run(run, selection.choose());
    centrality.load(shown.choice().pages());

    TagCounts tags = tables.join();
    tags.finish(run, catalogue);

    ReportInputs inputs =
        new ReportInputs(
            shown,
            catalogue,
            families,
            centrality,
            captured,
            tags,
            new CitingSites(run, catalogue),
            matchOnly,
            run.read(GraphOutput.TYPE).nodeMapping());
    write(run, selection, inputs);
  }

  private void write(StageRun run, PageSelection selection, ReportInputs inputs)
      throws IOException {
    Configuration conf = run.conf();

    int total = inputs.shown().choice().total();
    run.facts().put(ReportOutput.PAGES, total);
    run.facts().put(ReportOutput.LEADING_COMMUNITIES, inputs.catalogue().leading());
    GraphExport exports = new GraphExport(inputs, EXPORT_PAGES.get(conf));
    int exported = exports.nodeCount();
    AuthorityEvidence evidence;
    try (HelperThread<Long> exporting = HelperThread.start(() -> export(run, exports))) {
      evidence =
          AuthorityEvidence.gather(run, selection.bestAuthorities(AuthorityEvidence.AUTHORITIES));
      run.facts()
          .put(ReportOutput.EXPORTED_PAGES, exported)
          .put(ReportOutput.EXPORTED_LINKS, exporting.join());
    }

    ObjectNode summary =
        SummaryJson.of(
            run, options(), selection.bestAuthorities(SummaryJson.AUTHORITIES), inputs, evidence);
    int drawn;
    try (OutputStream out = run.publish(ReportOutput.PAGE)) {
      drawn =
          ReportPage.write(new ReportData(summary, inputs, evidence, Replay.OPTION.get(conf)), out);
    }
    run.facts().put(ReportOutput.DRAWN_PAGES, drawn);
    summary.withObjectProperty("stages").set(name(), run.facts().json());
    try (OutputStream out = run.publish(ReportOutput.SUMMARY)) {
      out.write(Json.print(summary).getBytes(UTF_8));
    }
    String noun = Option.spell(run.read(GraphOutput.TYPE).level());
    run.progress(
        Terminal.count(total, noun)
            + (drawn < total ? "; the map draws the leading " + Terminal.count(drawn) : " drawn")
            + (exported < total
                ? "; graph.gexf holds the leading "
                    + Terminal.count(exported)
                    + " (see --export-pages)"
                : ""));
  }

  /** Returns the number of links written. */
  private static long export(StageRun run, GraphExport exports) throws IOException {
    long links = Gexf.write(exports, run.publish("graph.gexf"));
    if (GRAPHML.get(run.conf())) {
      GraphMl.write(exports, run.publish("graph.graphml"));
    }
    return links;
  }
}
