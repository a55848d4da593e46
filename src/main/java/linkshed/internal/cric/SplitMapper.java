package linkshed.internal.cric;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import linkshed.internal.job.Route;
import linkshed.internal.math.cohesion.Candidates;
import linkshed.internal.math.cohesion.Cluster;
import linkshed.internal.math.graph.Rows;
import linkshed.internal.store.GraphFolder;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;

/** Does the top of the recursion, and deals the pieces that are left out to the reducers. */
final class SplitMapper
    extends Mapper<IntWritable, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
  /** No piece has more than one in so many of the graph's nodes. */
  private static final int PIECES = 4;

  @Override
  protected void map(IntWritable task, NullWritable none, Context context)
      throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    Rows graph = GraphFolder.from(conf, Cric.GRAPH).allRows();
    List<Cluster> found = new ArrayList<>();
    List<int[]> pieces =
        new Candidates(graph, Cric.EFFORT.get(conf))
            .explore(
                List.of(IntStream.range(0, graph.nodeCount()).toArray()),
                graph.nodeCount() / PIECES,
                CandidateReducer.collect(found, context));
    for (int i = 0; i < pieces.size(); i++) {
      context.write(Route.to(i % Cric.REDUCERS, i), new AvroValue<>(Groups.piece(pieces.get(i))));
    }
    for (int i = 0; i < found.size(); i++) {
      context.write(Route.to(0, pieces.size() + i), new AvroValue<>(Groups.of(found.get(i))));
    }
  }
}
