package linkshed.internal.pagerank;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import linkshed.avro.ChangeProducts;
import linkshed.avro.RankedPage;
import linkshed.internal.iteration.Contributions;
import linkshed.internal.iteration.Convergence;
import linkshed.internal.job.JobOutput;
import linkshed.internal.job.JobPlan;
import linkshed.internal.job.MergedRecords;
import linkshed.internal.job.Records;
import linkshed.internal.math.iteration.Extrapolation;
import linkshed.internal.settings.Option;
import linkshed.internal.stage.Stage;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.store.Table;
import linkshed.internal.store.Vectors;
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

  static final String RANKED = "ranked";

  @Override
  public String name() {
    return "pagerank";
  }

  @Override
  public Optional<String> upstream() {
    return Optional.of("graph");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Convergence.TOLERANCE, Convergence.MAX_ITERATIONS, SWEEPS);
  }

  @Override
  public void run(StageRun run) throws IOException {
    GraphFolder graph = GraphFolder.open(run.conf(), run.of("graph").folder());
    Convergence convergence = new Convergence(run);
    JobPlan ranking = graph.eachBlock(run.job("rank"), GRAPH).map(RankingMapper.class);
    JobOutput ranked;
    if (graph.blocks().count() == 1) {
      ranked = ranking.run();
      convergence.addAll(ranked.folder());
    } else {
      ranked = ranking.set(LATEST, iterate(run, graph, convergence)).run();
    }
    run.keep(ranked, Vectors.PAGERANK, RANKED);
    writeTable(run, ranked.folder());
    convergence.conclude("PageRank");
  }

  private static Path iterate(StageRun run, GraphFolder graph, Convergence convergence)
      throws IOException {
    List<Path> recent = new ArrayList<>();
    Extrapolation extrapolation = new Extrapolation();
    do {
      JobPlan job =
          Contributions.route(
                  graph.eachBlock(run.job("iteration-" + (convergence.iterations() + 1)), GRAPH))
              .map(PageRankStep.ShareMapper.class)
              .reduce(PageRankStep.SumReducer.class, graph.blocks().count());
      Path step = new RecentSteps(recent, extrapolation.shares()).handTo(job).run().folder();
      convergence.add(convergence.changeIn(step));
      recent.add(step);
      if (recent.size() > RecentSteps.steps(run.conf())) {
        convergence.discard(recent.remove(0), Vectors.PAGERANK, PageRankStep.BEFORE);
      }
      List<ChangeProducts> blocks =
          Records.readAll(run.conf(), step, PageRankStep.PRODUCTS, ChangeProducts.class);
      extrapolation.add(
          IntStream.range(0, recent.size())
              .mapToDouble(
                  i -> blocks.stream().mapToDouble(block -> block.getValues().get(i)).sum())
              .toArray());
    } while (!convergence.isOver());
    return recent.get(recent.size() - 1);
  }

  private static void writeTable(StageRun run, Path folder) throws IOException {
    Comparator<RankedPage> bestFirst =
        (a, b) ->
            a.getPagerank() != b.getPagerank()
                ? Double.compare(b.getPagerank(), a.getPagerank())
                : a.getPage().compareTo(b.getPage());
    try (MergedRecords<RankedPage> pages =
            new MergedRecords<>(run.conf(), folder, RANKED, RankedPage.class, bestFirst);
        Table table = new Table(run.publish("pagerank.tsv"), "page", "pagerank")) {
      while (pages.hasNext()) {
        RankedPage page = pages.next();
        table.text(page.getPage()).score(page.getPagerank()).endRow();
      }
    }
  }
}
