package linkshed.internal.pipeline.centrality;

import java.io.IOException;
import linkshed.avro.Centrality;
import linkshed.internal.data.CentralityOutput;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.job.Records;
import linkshed.internal.math.centrality.HyperBall;
import linkshed.internal.math.centrality.WeakComponents;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.records.BlockInts;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/** Writes a block's measures, most central first. A graph of one block is measured here too. */
final class CentralityMapper
    extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
  /** The folder of the last {@link HyperBallJob}. */
  static final String BALLS = "linkshed.task.balls";

  static final String IN_LINKS = "linkshed.task.in-links";
  static final String COMPONENTS = "linkshed.task.components";

  enum Count {
    DISTANCE
  }

  @Override
  protected void map(IntWritable key, NullWritable none, Context context)
      throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    GraphFolder graph = GraphFolder.from(conf, DerivedGraphJob.SOURCE);
    int block = key.get();
    CsrGraph rows = graph.rows(block);
    double[] harmonic;
    CsrGraph inLinks;
    int[] components;
    if (graph.blocks().count() == 1) {
      HyperBall.Result balls =
          HyperBall.ofWhole(
              rows,
              CentralityStage.counting(graph),
              CentralityStage.MAX_DISTANCE.get(conf),
              context::progress);
      context.getCounter(Count.DISTANCE).increment(balls.distance());
      harmonic = balls.harmonic();
      inLinks = InLinks.of(graph, rows);
      WeakComponents joined = new WeakComponents(rows.nodeCount());
      rows.forEachLink(joined);
      components = joined.numbers();
    } else {
      harmonic =
          BlockVectors.read(conf, new Path(conf.getRaw(BALLS)), HyperBallJob.HARMONIC, block);
      inLinks = GraphFolder.from(conf, IN_LINKS).rows(block);
      components = IntVectors.read(RecordSet.from(conf, COMPONENTS, BlockInts.class), block);
    }
    String[] names = graph.names(block);
    for (int row : ScoreOrder.order(harmonic, names)) {
      Records.emit(
          context,
          CentralityOutput.CENTRALITY,
          new Centrality(
              names[row],
              InLinks.degree(inLinks, row),
              rows.degree(rows.first() + row),
              InLinks.otherSites(inLinks, row, graph.nodeCount()),
              harmonic[row],
              components[row]));
    }
  }
}
