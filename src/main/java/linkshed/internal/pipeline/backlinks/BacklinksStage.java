package linkshed.internal.pipeline.backlinks;

import java.io.IOException;
import java.util.List;
import linkshed.internal.data.BacklinksOutput;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.graph.BlockWriter;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.TaskOutput;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;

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
  public void run(StageRun run) throws IOException {
    GraphFolder graph = run.read(GraphOutput.TYPE).graph();
    run.keep(
        DerivedGraphJob.plan(run.job("turn"), graph, TurnMapper.class).run().folder(),
        BlockWriter.SETS);
    run.progress(Terminal.count(graph.linkCount(), "link") + " indexed by their targets");
  }

  static final class TurnMapper
      extends Mapper<IntWritable, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable block, NullWritable none, Context context)
        throws IOException, InterruptedException {
      GraphFolder graph = GraphFolder.from(context.getConfiguration(), DerivedGraphJob.SOURCE);
      LinkPackets packets = new LinkPackets(graph.blocks());
      graph.rows(block.get()).forEachLink((from, to, count) -> packets.add(to, from, count));
      packets.send(TaskOutput.legacy(context), block.get());
    }
  }
}
