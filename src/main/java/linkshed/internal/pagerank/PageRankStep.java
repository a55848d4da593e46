package linkshed.internal.pagerank;

import java.io.IOException;
import java.util.List;
import linkshed.avro.Mass;
import linkshed.internal.iteration.Contributions;
import linkshed.internal.iteration.Convergence;
import linkshed.internal.job.Records;
import linkshed.internal.job.Route;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.Rows;
import linkshed.internal.math.iteration.Norms;
import linkshed.internal.math.iteration.PageRank;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.store.Vectors;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/** The job of one chained iteration. */
final class PageRankStep {
  /** The set of the scores that the step started from. */
  static final String BEFORE = "before";

  private PageRankStep() {}

  /** Sweeps its block, then sends each node's shares along its links. */
  static final class ShareMapper
      extends Mapper<IntWritable, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable key, NullWritable none, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      GraphFolder graph = GraphFolder.from(conf, PageRankStage.GRAPH);
      int block = key.get();
      Rows rows = graph.rows(block);
      String latest = conf.getRaw(PageRankStage.LATEST);
      double[] scores =
          latest == null
              ? Norms.filled(rows.nodeCount(), 1.0 / graph.nodeCount())
              : PageRank.sweep(
                  rows,
                  Vectors.read(conf, new Path(latest), BEFORE, block),
                  Vectors.read(conf, new Path(latest), Vectors.PAGERANK, block),
                  PageRankStage.SWEEPS.get(conf));
      Mass mass = new Mass(Norms.sum(scores), PageRank.dangling(rows, scores));
      Contributions.send(
          context, graph.blocks(), rows, PageRank.shares(rows, scores), false, mass, scores);
    }
  }

  /** Sums a block's shares, adds the even part, and normalises. */
  static final class SumReducer
      extends Reducer<LongWritable, AvroValue<SpecificRecord>, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void reduce(
        LongWritable key, Iterable<AvroValue<SpecificRecord>> messages, Context context)
        throws IOException, InterruptedException {
      Blocks blocks = GraphFolder.from(context.getConfiguration(), PageRankStage.GRAPH).blocks();
      Contributions received = new Contributions(blocks.size(Route.reducer(key)), messages);
      double change =
          PageRank.finishStep(
              received.own(),
              received.sums(),
              received.total(),
              received.dangling(),
              blocks.nodeCount());
      Records.emit(context, BEFORE, Vectors.record(received.own()));
      Records.emit(context, Vectors.PAGERANK, Vectors.record(received.sums()));
      Convergence.emit(context, List.of(change));
    }
  }
}
