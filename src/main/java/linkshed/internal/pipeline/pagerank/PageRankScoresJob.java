package linkshed.internal.pipeline.pagerank;

import java.io.IOException;
import linkshed.avro.BlockVector;
import linkshed.avro.RankedPage;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.iteration.Convergence;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.HelperThread;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.iteration.PageRank;
import linkshed.internal.math.iteration.StoppingRule;
import org.jspecify.annotations.Nullable;

/**
 * Writes each block's final PageRank twice: as a vector, and by name with the best first. A graph
 * of one block is iterated here too, in memory, and needs no {@link PageRankJob}.
 */
final class PageRankScoresJob {
  /**
   * @param iterated null for a graph of one block
   */
  record Parameters(
      GraphFolder graph,
      int sweeps,
      StoppingRule stop,
      @Nullable RecordSet<BlockVector> iterated) {}

  private PageRankScoresJob() {}

  static JobOutput run(StageRun run, Parameters parameters) throws IOException {
    return parameters.graph().eachBlock(run.job("rank", parameters)).map(ScoresMapper.class).run();
  }

  static final class ScoresMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int block, Parameters parameters, TaskOutput out) throws IOException {
      GraphFolder graph = parameters.graph();
      // Names are read during the iteration, since a laptop's one task has cores to spare.
      HelperThread<String[]> reading = HelperThread.start(() -> graph.names(block));
      double[] scores;
      if (parameters.iterated() == null) {
        PageRank.Result result =
            PageRank.ofWhole(graph.allRows(), parameters.sweeps(), parameters.stop());
        Convergence.emit(out, result.residuals());
        scores = result.scores();
      } else {
        scores = BlockVectors.read(parameters.iterated(), block);
      }
      out.emit(PageRankOutput.SCORES, BlockVectors.record(scores));
      String[] names = reading.join();
      for (int node : ScoreOrder.order(scores, names)) {
        out.emit(PageRankOutput.RANKED, new RankedPage(names[node], scores[node]));
      }
    }
  }
}
