package linkshed.internal.pipeline.pagerank;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import linkshed.avro.ChangeProducts;
import linkshed.avro.RankedPage;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.data.pages.CapturedColumn;
import linkshed.internal.engine.iteration.Contributions;
import linkshed.internal.engine.iteration.Convergence;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.progress.Meter;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.tables.Table;
import linkshed.internal.math.iteration.AndersonAcceleration;
import org.apache.hadoop.fs.Path;

/**
 * PageRank over the whole graph: one task for one block, and otherwise a job for each iteration.
 */
public final class PageRankStage implements Stage {
  static final Option<Integer> SWEEPS =
      Option.integer(
          "sweeps",
          5,
          0,
          100,
          "PageRank's sweeps inside a block between iterations; 0 is plain power iteration");
  static final String GRAPH = "linkshed.task.graph";

  /** The folder of the latest iteration. */
  static final String LATEST = "linkshed.task.latest";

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
  public void run(StageRun run) throws IOException {
    GraphFolder graph = run.read(GraphOutput.TYPE).graph();
    Convergence convergence = new Convergence(run);
    JobPlan<?> ranking = graph.eachBlock(run.job("rank"), GRAPH).map(RankingMapper.class);
    JobOutput ranked;
    if (graph.blocks().count() == 1) {
      ranked = ranking.run();
      convergence.addAll(ranked.folder());
    } else {
      ranked = ranking.set(LATEST, iterate(run, graph, convergence)).run();
    }
    run.keep(ranked, PageRankOutput.SCORES, PageRankOutput.RANKED);
    writeTable(run, ranked.folder(), graph.nodeCount());
    convergence.conclude("PageRank");
  }

  private static Path iterate(StageRun run, GraphFolder graph, Convergence convergence)
      throws IOException {
    List<Path> recent = new ArrayList<>();
    AndersonAcceleration extrapolation = new AndersonAcceleration();
    do {
      JobPlan<?> job =
          Contributions.shuffleToBlocks(
                  graph.eachBlock(run.job("iteration-" + (convergence.iterations() + 1)), GRAPH))
              .map(PageRankJob.ShareMapper.class)
              .reduce(PageRankJob.SumReducer.class, graph.blocks().count());
      Path step = new RecentSteps(recent, extrapolation.coefficients()).handTo(job).run().folder();
      convergence.add(convergence.changeIn(step));
      recent.add(step);
      if (recent.size() > RecentSteps.steps(run.conf())) {
        convergence.discard(recent.remove(0), PageRankOutput.SCORES, PageRankJob.BEFORE);
      }
      List<ChangeProducts> blocks =
          Records.readAll(run.conf(), step, PageRankJob.PRODUCTS, ChangeProducts.class);
      extrapolation.add(
          IntStream.range(0, recent.size())
              .mapToDouble(
                  i -> blocks.stream().mapToDouble(block -> block.getValues().get(i)).sum())
              .toArray());
    } while (!convergence.isOver());
    return recent.get(recent.size() - 1);
  }

  private static void writeTable(StageRun run, Path folder, int rows) throws IOException {
    Comparator<RankedPage> bestFirst = ScoreOrder.by(RankedPage::getPagerank, RankedPage::getPage);
    CapturedColumn captured = run.read(GraphOutput.TYPE).capturedColumn();
    try (MergedRecords<RankedPage> pages =
            new MergedRecords<>(
                run.conf(), folder, PageRankOutput.RANKED, RankedPage.class, bestFirst);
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
