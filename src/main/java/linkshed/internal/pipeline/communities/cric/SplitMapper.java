package linkshed.internal.pipeline.communities.cric;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.task.ShuffleKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;

/** Does the top of the recursion, and deals the pieces that are left out to the reducers. */
final class SplitMapper
    extends Mapper<IntWritable, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
  /** No piece has more than one in so many of the graph's nodes. */
  private static final int PIECES = 3;

  @Override
  protected void map(IntWritable task, NullWritable none, Context context)
      throws IOException, InterruptedException {
    int nodes = GraphFolder.from(context.getConfiguration(), CricMethod.GRAPH).nodeCount();
    Exploration.Result top =
        new Exploration(context)
            .explore(List.of(IntStream.range(0, nodes).toArray()), nodes / PIECES);
    List<SpecificRecord> groups =
        Stream.<SpecificRecord>concat(
                top.pieces().stream().map(ClusterRecords::piece),
                top.found().stream().map(ClusterRecords::of))
            .toList();
    for (int i = 0; i < groups.size(); i++) {
      context.write(ShuffleKey.to(i % CricMethod.REDUCERS, i), new AvroValue<>(groups.get(i)));
    }
  }
}
