package linkshed.internal.pipeline.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import linkshed.avro.LinkBatch;
import linkshed.avro.NodeName;
import linkshed.internal.data.names.NameRanges;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.names.NodeOrder;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.math.packed.VarintReader;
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

/**
 * The job that picks where blocks begin, from a sample, so that each gets a like share of the work.
 */
final class BlockBoundaryJob {
  static final String STEP = "linkshed.task.step";
  static final String WANTED = "linkshed.task.wanted";
  static final String CUTS = "cuts";

  private BlockBoundaryJob() {}

  static NameRanges read(Configuration conf, Path folder) throws IOException {
    return new NameRanges(
        Records.readAll(conf, folder, CUTS, NodeName.class).stream()
            .map(NodeName::getName)
            .toList());
  }

  /** Takes every so many names, and the source of every so many links. */
  static final class SampleMapper
      extends Mapper<AvroKey<LinkBatch>, NullWritable, LongWritable, AvroValue<NodeName>> {
    private NodeMapping nodeMapping = NodeMapping.PAGES;

    @Override
    protected void setup(Context context) throws IOException {
      nodeMapping = NodeMapping.from(context.getConfiguration());
    }

    @Override
    protected void map(AvroKey<LinkBatch> key, NullWritable none, Context context)
        throws IOException, InterruptedException {
      LinkBatch batch = key.datum();
      int step = context.getConfiguration().getInt(STEP, 1);
      int[] weights = new int[batch.getNameCount()];
      VarintReader links = new VarintReader(batch.getLinks());
      for (int i = 0; i < batch.getLinkCount(); i++) {
        weights[links.read()]++;
        links.read();
        links.read();
      }

      VarintReader names = new VarintReader(batch.getNames());
      long due = step / 2;
      for (int weight : weights) {
        String name = names.readString();
        for (due += weight + 1; due >= step; due -= step) {
          context.write(
              ShuffleKey.to(0, 0), new AvroValue<>(new NodeName(nodeMapping.nodeOf(name))));
        }
      }
    }
  }

  /**
   * Writes the first name of every block but the first. A small graph may get fewer than were
   * wanted.
   */
  static final class CutReducer
      extends Reducer<LongWritable, AvroValue<NodeName>, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void reduce(LongWritable key, Iterable<AvroValue<NodeName>> values, Context context)
        throws IOException, InterruptedException {
      List<String> names = new ArrayList<>();
      values.forEach(sample -> names.add(sample.datum().getName()));
      names.sort(Comparator.comparing(NodeOrder::key));
      int wanted = context.getConfiguration().getInt(WANTED, 1);
      String last = names.get(0);
      for (int block = 1; block < wanted; block++) {
        String name = names.get((int) ((long) names.size() * block / wanted));
        if (!name.equals(last)) {
          Records.emit(context, CUTS, new NodeName(name));
          last = name;
        }
      }
    }
  }
}
