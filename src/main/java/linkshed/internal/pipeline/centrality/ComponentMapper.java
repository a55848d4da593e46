package linkshed.internal.pipeline.centrality;

import java.io.IOException;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.centrality.WeakComponents;
import linkshed.internal.records.BlockInts;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * Finds the components in one pass over the blocks. It holds one block at a time, and four bytes a
 * node.
 */
final class ComponentMapper
    extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
  private static final String SET = "components";

  static RecordSet<BlockInts> run(StageRun run, GraphFolder graph) throws IOException {
    JobOutput output =
        run.job("components")
            .tasks(1)
            .set(DerivedGraphJob.SOURCE, graph)
            .seekable(SET)
            .map(ComponentMapper.class)
            .run();
    return new RecordSet<>(run.conf(), output.folder(), SET, BlockInts.class);
  }

  @Override
  protected void map(IntWritable task, NullWritable none, Context context)
      throws IOException, InterruptedException {
    GraphFolder graph = GraphFolder.from(context.getConfiguration(), DerivedGraphJob.SOURCE);
    WeakComponents components = new WeakComponents(graph.nodeCount());
    for (int block = 0; block < graph.blocks().count(); block++) {
      context.progress();
      graph.rows(block).forEachLink(components);
    }
    IntVectors.writeAll(TaskOutput.legacy(context), SET, graph.blocks(), components.numbers());
  }
}
