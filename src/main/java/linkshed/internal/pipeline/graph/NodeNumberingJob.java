package linkshed.internal.pipeline.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import linkshed.avro.BlockSummary;
import linkshed.avro.LinkBatch;
import linkshed.avro.NameReply;
import linkshed.avro.NameRequest;
import linkshed.avro.NodeName;
import linkshed.internal.data.names.NameRanges;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.packed.VarintWriter;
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

/** The job that sends each batch's names to their blocks, which number them and write back. */
final class NodeNumberingJob {
  static final String NAMES = "names";
  static final String REPLIES = "replies";
  static final String SIZES = "sizes";

  private NodeNumberingJob() {}

  static Blocks blocks(Configuration conf, Path folder) throws IOException {
    List<BlockSummary> sizes = Records.readAll(conf, folder, SIZES, BlockSummary.class);
    int[] starts = new int[sizes.size() + 1];
    for (int block = 0; block < sizes.size(); block++) {
      if (sizes.get(block).getNodeCount() > Integer.MAX_VALUE - 8 - starts[block]) {
        throw new UsageException(
            "the graph has more than 2.1 billion nodes; use --level host, or a part of the crawl");
      }
      starts[block + 1] = starts[block] + sizes.get(block).getNodeCount();
    }
    return new Blocks(starts);
  }

  static final class RequestMapper
      extends Mapper<AvroKey<LinkBatch>, NullWritable, LongWritable, AvroValue<NameRequest>> {
    private NameRanges ranges;
    private NodeMapping nodeMapping;
    private int ordinal;

    @Override
    protected void setup(Context context) throws IOException {
      nodeMapping = NodeMapping.from(context.getConfiguration());
      ranges =
          BlockBoundaryJob.read(
              context.getConfiguration(),
              new Path(context.getConfiguration().getRaw(GraphStage.INPUT)));
    }

    @Override
    protected void map(AvroKey<LinkBatch> batch, NullWritable none, Context context)
        throws IOException, InterruptedException {
      String identity = BatchNames.identity(context.getInputSplit(), ordinal++);
      String[] names = BatchNames.of(batch.datum(), nodeMapping);
      IntArrayList[] places = new IntArrayList[ranges.count()];
      Arrays.setAll(places, block -> new IntArrayList());
      for (int place = 0; place < names.length; place++) {
        places[ranges.blockOf(names[place])].add(place);
      }
      for (int block = 0; block < places.length; block++) {
        if (!places[block].isEmpty()) {
          context.write(
              ShuffleKey.to(block, 0),
              new AvroValue<>(request(identity, names, places[block].toIntArray())));
        }
      }
    }

    private static NameRequest request(String identity, String[] names, int[] places) {
      VarintWriter packedNames = new VarintWriter();
      VarintWriter packedPlaces = new VarintWriter();
      for (int place : places) {
        byte[] utf8 = names[place].getBytes(UTF_8);
        packedNames.write(utf8, 0, utf8.length);
        packedPlaces.write(place);
      }
      return new NameRequest(
          identity, places.length, packedNames.toBuffer(), packedPlaces.toBuffer());
    }
  }

  static final class NumberReducer
      extends Reducer<LongWritable, AvroValue<NameRequest>, Text, AvroValue<SpecificRecord>> {
    private record Asked(String batch, ByteBuffer places, int[] numbers) {}

    @Override
    protected void reduce(
        LongWritable key, Iterable<AvroValue<NameRequest>> requests, Context context)
        throws IOException, InterruptedException {
      int block = ShuffleKey.block(key);
      NameTable table = new NameTable();
      List<Asked> asked = new ArrayList<>();
      for (AvroValue<NameRequest> value : requests) {
        NameRequest request = value.datum();
        VarintReader names = new VarintReader(request.getNames());
        int[] numbers = new int[request.getNameCount()];
        Arrays.setAll(numbers, i -> names.readInto(table));
        asked.add(new Asked(request.getBatch(), request.getPlaces(), numbers));
      }
      SortedNames sorted = SortedNames.of(table);
      for (String name : sorted.names()) {
        Records.emit(context, NAMES, new NodeName(name));
      }
      Records.emit(context, SIZES, new BlockSummary(block, 0, table.size(), 0L));
      for (Asked request : asked) {
        VarintReader places = new VarintReader(request.places);
        VarintWriter pairs = new VarintWriter();
        for (int number : request.numbers) {
          pairs.write(places.read());
          pairs.write(sorted.places()[number]);
        }
        Records.emit(
            context,
            REPLIES,
            new NameReply(request.batch, block, request.numbers.length, pairs.toBuffer()));
      }
    }
  }
}
