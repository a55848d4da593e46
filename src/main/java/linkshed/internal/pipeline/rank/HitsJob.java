package linkshed.internal.pipeline.rank;

import java.io.IOException;
import java.util.List;
import linkshed.avro.Mass;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.iteration.Contributions;
import linkshed.internal.engine.iteration.Convergence;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.iteration.Vectors;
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

/** The job of half an iteration: authorities from hubs, or hubs from authorities. */
final class HitsJob {
  static final String LINKS = "linkshed.task.links";
  static final String LAST = "linkshed.task.last";
  static final String BEFORE_LAST = "linkshed.task.before-last";

  /**
   * Set for a step that starts from authorities which are to be mixed with the first step's, or
   * with the priors.
   */
  static final String FIRST = "linkshed.task.first";

  /** Added to a step's key to give the norm of its new scores. */
  static final String NORM = ".norm";

  static final String SQUARES = "squares";

  /** The set of a step's new scores, whose norm is not yet known. */
  static final String RAW = "raw";

  /** The set of the scores that a step started from, at unit norm. */
  static final String UNIT = "unit";

  private HitsJob() {}

  /** A block of a set in the folder under a key, or ones if there is no such step yet. */
  static double[] vectorOrOnes(Configuration conf, String key, String set, int block)
      throws IOException {
    String folder = conf.getRaw(key);
    return folder == null
        ? Vectors.filled(BaseBlocks.from(conf).graph().blocks().size(block), 1)
        : BlockVectors.read(conf, new Path(folder), set, block);
  }

  private static double[] unit(Configuration conf, String step, int block) throws IOException {
    return Vectors.divide(
        BlockVectors.read(conf, new Path(conf.getRaw(step)), RAW, block),
        conf.getDouble(step + NORM, 0));
  }

  static final class VoteMapper
      extends Mapper<IntWritable, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable key, NullWritable none, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      int block = key.get();
      GraphFolder links = GraphFolder.from(conf, LINKS);
      BaseBlocks base = BaseBlocks.from(conf);
      double[] scores =
          conf.getRaw(LAST) == null
              ? base.ranker().initialHubs(base.weights(block))
              : unit(conf, LAST, block);
      if (conf.getRaw(FIRST) != null) {
        scores =
            base.hasPriors()
                ? Vectors.mix(scores, base.priors(block), base.ranker().priorShare())
                : Vectors.mix(scores, unit(conf, FIRST, block), base.ranker().restart());
      }
      double[] votes = Vectors.product(scores, base.voteWeights(block));
      Contributions.send(
          TaskOutput.legacy(context),
          links.blocks(),
          links.rows(block),
          votes,
          true,
          new Mass(Vectors.sumOfSquares(scores), 0.0),
          scores);
    }
  }

  static final class SumReducer
      extends Reducer<LongWritable, AvroValue<SpecificRecord>, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void reduce(
        LongWritable key, Iterable<AvroValue<SpecificRecord>> messages, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      int block = ShuffleKey.block(key);
      BaseBlocks base = BaseBlocks.from(conf);
      Contributions received = new Contributions(base.graph().blocks().size(block), messages);
      double[] unit = Vectors.divide(received.own(), Math.sqrt(received.total()));
      double[] raw = Vectors.product(received.sums(), base.weights(block));
      Records.emit(context, UNIT, BlockVectors.record(unit));
      Records.emit(context, RAW, BlockVectors.record(raw));
      Records.emit(context, SQUARES, new Mass(Vectors.sumOfSquares(raw), 0.0));
      Convergence.emit(
          TaskOutput.legacy(context),
          List.of(Vectors.l1Distance(unit, vectorOrOnes(conf, BEFORE_LAST, UNIT, block))));
    }
  }
}
