package linkshed.internal.pipeline.graph;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import linkshed.avro.BlockSummary;
import linkshed.avro.LinkPacket;
import linkshed.avro.NodeName;
import linkshed.internal.data.graph.BlockWriter;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.records.VotePacket;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/** The job that brings each block's packets together and writes the block. */
final class BlockAssemblyJob {
  private BlockAssemblyJob() {}

  static final class PacketMapper
      extends Mapper<
          AvroKey<SpecificRecord>, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
    private Blocks blocks;

    @Override
    protected void setup(Context context) {
      blocks = Blocks.parse(context.getConfiguration().get(GraphStage.BLOCKS));
    }

    @Override
    protected void map(AvroKey<SpecificRecord> key, NullWritable none, Context context)
        throws IOException, InterruptedException {
      SpecificRecord links =
          key.datum() instanceof VotePacket votes ? votes.getPacket() : key.datum();
      if (links instanceof LinkPacket packet) {
        int firstSource = new VarintReader(packet.getLinks()).read();
        context.write(ShuffleKey.to(blocks.blockOf(firstSource), 0), new AvroValue<>(key.datum()));
      } else {
        // A block without links must be written too.
        context.write(
            ShuffleKey.to(((BlockSummary) key.datum()).getBlock(), 0),
            new AvroValue<>(new LinkPacket(0, ByteBuffer.allocate(0))));
      }
    }
  }

  static final class BlockReducer
      extends Reducer<LongWritable, AvroValue<SpecificRecord>, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void reduce(
        LongWritable key, Iterable<AvroValue<SpecificRecord>> packets, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      Blocks blocks = Blocks.parse(conf.get(GraphStage.BLOCKS));
      int block = ShuffleKey.block(key);
      List<SpecificRecord> received = new ArrayList<>();
      packets.forEach(packet -> received.add(packet.datum()));
      BlockWriter.writePackets(
          TaskOutput.legacy(context),
          blocks,
          block,
          received,
          conf.getBoolean(GraphStage.MARK_VOTES, false));
      received.clear();
      List<String> names = new ArrayList<>(blocks.size(block));
      try (RecordFile<NodeName> file =
          new RecordFile<>(
              conf,
              Records.part(new Path(conf.getRaw(GraphStage.INPUT)), NodeNumberingJob.NAMES, block),
              NodeName.class)) {
        file.forEach(name -> names.add(name.getName()));
      }
      BlockWriter.writeNodes(
          TaskOutput.legacy(context),
          blocks.first(block),
          names.toArray(String[]::new),
          NodeMapping.from(context.getConfiguration()));
    }
  }
}
