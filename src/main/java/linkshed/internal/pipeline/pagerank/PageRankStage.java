package linkshed.internal.pipeline.pagerank;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import linkshed.avro.BlockVector;
import linkshed.avro.RankedPage;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.data.pages.CapturedColumn;
import linkshed.internal.engine.iteration.Convergence;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.progress.Meter;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.tables.Table;

/**
 * PageRank over the whole graph: one task for one block, and otherwise a {@link PageRankJob} for
 * each iteration.
 */
public final class PageRankStage implements Stage {
  static final Option<Integer> SWEEPS =
      Option.integer(
          "sweeps",
          5,
          0,
          100,
          "PageRank's sweeps inside a block between iterations; 0 is plain power iteration");

  @Override
  public OutputType<?> output() {
    return PageRankOutput.TYPE;
  }

  @Override
  public int revision() {
    return 2;
  }

  @Override
  public List<OutputType<?>> reads() {
    return List.of(GraphOutput.TYPE);
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Convergence.TOLERANCE, Convergence.MAX_ITERATIONS, SWEEPS);
  }

  @Override
  public long size(Results earlier) throws IOException {
    return earlier.read(GraphOutput.TYPE).graph().bytes();
  }

  @Override
  public void run(StageRun run) throws IOException {
    GraphFolder graph = run.read(GraphOutput.TYPE).graph();
    Convergence convergence = new Convergence(run);
    int sweeps = SWEEPS.get(run.conf());
    RecordSet<BlockVector> iterated =
        graph.blocks().count() == 1 ? null : PageRankJob.iterate(run, graph, sweeps, convergence);
    JobOutput ranked =
        PageRankScoresJob.run(
            run,
            new PageRankScoresJob.Parameters(graph, sweeps, convergence.stoppingRule(), iterated));
    convergence.addAll(ranked);
    run.keep(ranked, PageRankOutput.SCORES, PageRankOutput.RANKED);
    writeTable(run, ranked.set(PageRankOutput.RANKED, RankedPage.class), graph.nodeCount());
    convergence.conclude("PageRank");
  }

  private static void writeTable(StageRun run, RecordSet<RankedPage> ranked, int rows)
      throws IOException {
    Comparator<RankedPage> bestFirst = ScoreOrder.by(RankedPage::getPagerank, RankedPage::getPage);
    CapturedColumn captured = run.read(GraphOutput.TYPE).capturedColumn();
    try (MergedRecords<RankedPage> pages = ranked.merged(bestFirst);
        Table table = new Table(run.publish("pagerank.tsv"), captured.after("page", "pagerank"));
        Meter meter = run.meter("pagerank.tsv")) {
      for (int row = 0; pages.hasNext(); row++) {
        if (row % 4096 == 0) {
          meter.update(row, rows, "rows");
        }
        RankedPage page = pages.next();
        table.text(page.getPage()).score(page.getPagerank());
        captured.addTo(table, page.getPage()).endRow();
      }
    }
  }
}
