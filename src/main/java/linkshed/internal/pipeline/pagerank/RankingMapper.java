package linkshed.internal.pipeline.pagerank;

import java.io.IOException;
import linkshed.avro.RankedPage;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.iteration.Convergence;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.task.HelperThread;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.iteration.PageRank;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * Writes a block's final scores, by id and best first. A graph of one block is iterated here too.
 */
final class RankingMapper
    extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
  @Override
  protected void map(IntWritable block, NullWritable none, Context context)
      throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    GraphFolder graph = GraphFolder.from(conf, PageRankStage.GRAPH);
    // Names are read beside the iteration, for a laptop's one task has cores to spare.
    HelperThread<String[]> reading = HelperThread.start(() -> graph.names(block.get()));
    String latest = conf.getRaw(PageRankStage.LATEST);
    double[] scores;
    if (latest == null) {
      PageRank.Result result =
          PageRank.ofWhole(graph.allRows(), PageRankStage.SWEEPS.get(conf), Convergence.stop(conf));
      Convergence.emit(TaskOutput.legacy(context), result.residuals());
      scores = result.scores();
    } else {
      scores = BlockVectors.read(conf, new Path(latest), PageRankOutput.SCORES, block.get());
    }
    Records.emit(context, PageRankOutput.SCORES, BlockVectors.record(scores));
    String[] names = reading.join();
    Text ranked = new Text(PageRankOutput.RANKED);
    for (int place : ScoreOrder.order(scores, names)) {
      context.write(ranked, new AvroValue<>(new RankedPage(names[place], scores[place])));
    }
  }
}
