package linkshed.internal.pipeline.backlinks;

import java.io.IOException;
import java.util.List;
import linkshed.internal.data.BacklinksOutput;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.graph.BlockWriter;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.TaskOutput;

/**
 * Stores each link under its target. Only links without pages need this, as the index has the
 * others.
 */
public final class BacklinksStage implements Stage {
  @Override
  public OutputType<?> output() {
    return BacklinksOutput.TYPE;
  }

  @Override
  public int revision() {
    return 1;
  }

  @Override
  public List<OutputType<?>> reads() {
    return List.of(GraphOutput.TYPE);
  }

  @Override
  public List<Option<?>> options() {
    return List.of();
  }

  @Override
  public long size(Results earlier) throws IOException {
    return earlier.read(GraphOutput.TYPE).graph().bytes();
  }

  @Override
  public void run(StageRun run) throws IOException {
    GraphFolder graph = run.read(GraphOutput.TYPE).graph();
    JobOutput reversed =
        DerivedGraphJob.run(
            run.job("turn", new DerivedGraphJob.Parameters(graph)), ReverseMapper.class);
    run.keep(reversed, BlockWriter.SETS);
    run.progress(Terminal.count(graph.linkCount(), "link") + " indexed by their targets");
  }

  static final class ReverseMapper extends BlockMapper<DerivedGraphJob.Parameters> {
    @Override
    protected void map(int block, DerivedGraphJob.Parameters parameters, TaskOutput out)
        throws IOException {
      LinkPackets packets = new LinkPackets(parameters.source().blocks());
      parameters
          .source()
          .rows(block)
          .forEachLink((from, to, count) -> packets.add(to, from, count));
      packets.send(out, block);
    }
  }
}
