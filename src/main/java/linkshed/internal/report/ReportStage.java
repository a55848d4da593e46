package linkshed.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import linkshed.avro.Community;
import linkshed.internal.job.MergedRecords;
import linkshed.internal.names.Level;
import linkshed.internal.settings.Option;
import linkshed.internal.stage.Json;
import linkshed.internal.stage.Stage;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.BaseSet;
import linkshed.internal.terminal.Terminal;
import linkshed.internal.view.Catalogue;
import linkshed.internal.view.Replay;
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

  @Override
  public String name() {
    return "report";
  }

  @Override
  public Optional<String> upstream() {
    return Optional.of("labels");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Replay.OPTION, GRAPHML, EXPORT_PAGES);
  }

  @Override
  public void run(StageRun run) throws IOException {
    Configuration conf = run.conf();
    Tables.writeCommunities(run);
    Catalogue catalogue = Catalogue.read(conf, run);
    boolean wholeGraph = run.of("topic").facts().path(BaseSet.WHOLE_GRAPH).asBoolean();
    Selection selection = new Selection(catalogue, EXPORT_PAGES.get(conf), wholeGraph);
    Tables.writeScores(run, selection::offer);
    if (!wholeGraph) {
      try (MergedRecords<Community> communities = Catalogue.inRankOrder(conf, run)) {
        communities.forEachRemaining(selection::offerOutsiders);
      }
    }
    Excerpt excerpt = Excerpt.gather(run, selection.choose());
    int total = excerpt.choice().total();
    run.facts().put("pages", total);
    catalogue.leading().forEach(run.facts().putArray("leading_communities")::add);
    int exported = export(run, excerpt, catalogue);

    ObjectNode summary =
        Summary.of(
            run,
            options(),
            selection.bestAuthorities(Summary.AUTHORITIES),
            excerpt,
            catalogue.all());
    int drawn;
    try (OutputStream out = run.publish(ReportPage.FILE)) {
      drawn =
          ReportPage.write(
              new ReportData(summary, excerpt, catalogue, Replay.OPTION.get(conf)), out);
    }
    run.facts().put("drawn_pages", drawn);
    summary.withObjectProperty("stages").set(name(), run.facts());
    try (OutputStream out = run.publish(Summary.FILE)) {
      out.write(Json.print(summary).getBytes(UTF_8));
    }
    String noun = Option.spell(run.of("graph").setting(Level.OPTION));
    run.progress(
        Terminal.count(total, noun)
            + (drawn < total ? "; the map draws the leading " + Terminal.count(drawn) : " drawn")
            + (exported < total
                ? "; graph.gexf holds the leading "
                    + Terminal.count(exported)
                    + " (see --export-pages)"
                : ""));
  }

  /** Gives the number of pages exported. */
  private static int export(StageRun run, Excerpt excerpt, Catalogue catalogue) throws IOException {
    Exports exports = new Exports(excerpt, catalogue, EXPORT_PAGES.get(run.conf()));
    long links = exports.writeGexf(run.publish("graph.gexf"));
    if (GRAPHML.get(run.conf())) {
      exports.writeGraphMl(run.publish("graph.graphml"));
    }
    run.facts().put("exported_pages", exports.pageCount()).put("exported_links", links);
    return exports.pageCount();
  }
}
