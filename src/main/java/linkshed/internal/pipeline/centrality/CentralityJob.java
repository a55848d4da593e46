package linkshed.internal.pipeline.centrality;

import java.io.IOException;
import linkshed.avro.Centrality;
import linkshed.internal.data.CentralityOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.centrality.HyperBall;
import linkshed.internal.math.centrality.HyperLogLog;
import linkshed.internal.math.centrality.WeakComponents;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.records.BlockInts;
import org.jspecify.annotations.Nullable;

/** Writes each block's measures, most central first. A graph of one block is measured here too. */
final class CentralityJob {
  /** What earlier jobs measured of a graph in several blocks. */
  record Measured(
      HyperBallJob.Result balls, GraphFolder inLinks, RecordSet<BlockInts> components) {}

  /**
   * @param measured null for a graph of one block
   */
  record Parameters(
      GraphFolder graph, int registers, int maxDistance, @Nullable Measured measured) {}

  enum Count {
    /** The length of the longest path that was counted. */
    DISTANCE
  }

  private CentralityJob() {}

  static JobOutput run(StageRun run, GraphFolder graph, int registers, int maxDistance)
      throws IOException {
    Measured measured =
        graph.blocks().count() == 1
            ? null
            : new Measured(
                HyperBallJob.iterate(run, graph, registers, maxDistance),
                InLinksJob.run(run, graph),
                ComponentsJob.run(run, graph));
    return graph
        .eachBlock(run.job("measure", new Parameters(graph, registers, maxDistance, measured)))
        .map(CentralityMapper.class)
        .run();
  }

  static final class CentralityMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int block, Parameters parameters, TaskOutput out) throws IOException {
      GraphFolder graph = parameters.graph();
      Measured measured = parameters.measured();
      CsrGraph rows = graph.rows(block);
      double[] harmonic;
      CsrGraph inLinks;
      int[] components;
      if (measured == null) {
        HyperBall.Result balls =
            HyperBall.ofWhole(
                rows,
                new HyperLogLog(parameters.registers()),
                parameters.maxDistance(),
                out::progress);
        out.count(Count.DISTANCE, balls.distance());
        harmonic = balls.harmonic();
        inLinks = InLinksJob.inMemory(graph, rows);
        WeakComponents joined = new WeakComponents(rows.nodeCount());
        rows.forEachLink(joined);
        components = joined.numbers();
      } else {
        out.count(Count.DISTANCE, block == 0 ? measured.balls().distance() : 0);
        harmonic = BlockVectors.read(measured.balls().harmonic(), block);
        inLinks = measured.inLinks().rows(block);
        components = IntVectors.read(measured.components(), block);
      }
      String[] names = graph.names(block);
      for (int row : ScoreOrder.order(harmonic, names)) {
        out.emit(
            CentralityOutput.CENTRALITY,
            new Centrality(
                names[row],
                InLinksJob.degree(inLinks, row),
                rows.degree(rows.first() + row),
                InLinksJob.otherSites(inLinks, row, graph.nodeCount()),
                harmonic[row],
                components[row]));
      }
    }
  }
}
