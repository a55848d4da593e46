package linkshed.internal.data.graph;

import java.io.IOException;
import linkshed.avro.LinkPacket;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.Blocks;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * A job that derives a graph with the same blocks from another. Its mapper sends {@link
 * LinkPackets}.
 */
public final class DerivedGraphJob {
  /** The key under which the mapper finds the graph that it reads. */
  public static final String SOURCE = "linkshed.task.source";

  private DerivedGraphJob() {}

  public static JobPlan<?> plan(
      JobPlan<?> job, GraphFolder source, Class<? extends Mapper<?, ?, ?, ?>> mapper) {
    return source
        .eachBlock(BlockWriter.prepare(job), SOURCE)
        .map(mapper)
        .shuffleToBlocks(LinkPacket.getClassSchema())
        .reduce(RowsReducer.class, source.blocks().count());
  }

  /** The graph with each link both ways, and the two directions' counts added up. */
  public static GraphFolder undirected(JobPlan<?> job, GraphFolder source) throws IOException {
    JobPlan<?> both =
        source.blocks().count() == 1
            ? source.eachBlock(BlockWriter.prepare(job), SOURCE).map(OneBlockMapper.class)
            : plan(job, source, BothWaysMapper.class);
    return GraphFolder.open(source.conf(), both.run().folder());
  }

  static final class OneBlockMapper
      extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable block, NullWritable none, Context context)
        throws IOException, InterruptedException {
      BlockWriter.writeLinks(
          TaskOutput.legacy(context),
          0,
          GraphFolder.from(context.getConfiguration(), SOURCE).rows(0).undirected());
    }
  }

  static final class BothWaysMapper
      extends Mapper<IntWritable, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable block, NullWritable none, Context context)
        throws IOException, InterruptedException {
      GraphFolder source = GraphFolder.from(context.getConfiguration(), SOURCE);
      LinkPackets packets = new LinkPackets(source.blocks());
      source.rows(block.get()).forEachLink(packets::addBothWays);
      packets.send(TaskOutput.legacy(context), block.get());
    }
  }

  static final class RowsReducer
      extends Reducer<LongWritable, AvroValue<LinkPacket>, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void reduce(LongWritable key, Iterable<AvroValue<LinkPacket>> values, Context context)
        throws IOException, InterruptedException {
      int block = ShuffleKey.block(key);

      Blocks blocks = GraphFolder.from(context.getConfiguration(), SOURCE).blocks();
      BlockWriter.writeLinks(
          TaskOutput.legacy(context), block, LinkPackets.toRows(values, blocks, block));
    }
  }
}
