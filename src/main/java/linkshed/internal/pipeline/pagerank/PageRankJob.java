package linkshed.internal.pipeline.pagerank;

import java.io.IOException;
import java.util.List;
import linkshed.avro.Mass;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.iteration.Contributions;
import linkshed.internal.engine.iteration.Convergence;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.iteration.PageRank;
import linkshed.internal.math.iteration.Vectors;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/** The job of one chained iteration. */
final class PageRankJob {
  /** The set of the scores that the step started from. */
  static final String BEFORE = "before";

  static final String PRODUCTS = "products";

  private PageRankJob() {}

  /** Extrapolates and sweeps its block, then sends each node's shares along its links. */
  static final class ShareMapper
      extends Mapper<IntWritable, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable key, NullWritable none, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      GraphFolder graph = GraphFolder.from(conf, PageRankStage.GRAPH);
      int block = key.get();
      CsrGraph rows = graph.rows(block);
      int size = rows.nodeCount();
      RecentSteps recent = RecentSteps.from(conf);
      double[] scores =
          recent.folders().isEmpty()
              ? Vectors.filled(size, 1.0 / graph.nodeCount())
              : PageRank.sweep(
                  rows,
                  recent.mixed(conf, BEFORE, block, size),
                  recent.mixed(conf, PageRankOutput.SCORES, block, size),
                  PageRankStage.SWEEPS.get(conf));
      Mass mass = new Mass(Vectors.sum(scores), PageRank.danglingMass(rows, scores));
      Contributions.send(
          TaskOutput.legacy(context),
          graph.blocks(),
          rows,
          PageRank.contributions(rows, scores),
          false,
          mass,
          scores);
    }
  }

  /** Sums a block's shares, adds the even part, and normalises. */
  static final class SumReducer
      extends Reducer<LongWritable, AvroValue<SpecificRecord>, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void reduce(
        LongWritable key, Iterable<AvroValue<SpecificRecord>> messages, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      Blocks blocks = GraphFolder.from(conf, PageRankStage.GRAPH).blocks();
      Contributions received = new Contributions(blocks.size(ShuffleKey.block(key)), messages);
      double change =
          PageRank.finishStep(
              received.own(),
              received.sums(),
              received.total(),
              received.dangling(),
              blocks.nodeCount());
      Records.emit(context, BEFORE, BlockVectors.record(received.own()));
      Records.emit(context, PageRankOutput.SCORES, BlockVectors.record(received.sums()));
      Records.emit(
          context,
          PRODUCTS,
          RecentSteps.from(conf)
              .products(
                  conf,
                  ShuffleKey.block(key),
                  Vectors.difference(received.sums(), received.own())));
      Convergence.emit(TaskOutput.legacy(context), List.of(change));
    }
  }
}
