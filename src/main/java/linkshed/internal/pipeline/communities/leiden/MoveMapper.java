package linkshed.internal.pipeline.communities.leiden;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.partition.Assignments;
import linkshed.internal.math.partition.BlockWithHalo;
import linkshed.internal.math.partition.LocalMoving;
import linkshed.internal.math.partition.Renumbering;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * One round of local moving in a block, while the nodes of other blocks stay where they were. Two
 * neighbours in different blocks that move at once may only swap clusters. So of the nodes that
 * link mostly to other blocks, half move in a round and the rest in the next (after Hamann,
 * Strasser, Wagner and Zeitz 2018).
 */
final class MoveMapper extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
  static final String ROUND = "linkshed.task.round";

  /** The folder of the round before; unset in a level's first. */
  static final String BEFORE = "linkshed.task.before";

  /** On the way back down, the folder of the level above's final clusters. */
  static final String ABOVE = "linkshed.task.above";

  /** Set for a round that moves only the nodes with no neighbour in their cluster. */
  static final String STRAYS = "linkshed.task.strays";

  enum Count {
    MOVED
  }

  @Override
  protected void map(IntWritable key, NullWritable none, Context context)
      throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    CoarseGraph stratum = CoarseGraph.from(conf);
    int limit = stratum.graph().nodeCount();
    CoarseGraph.Block block = stratum.block(key.get());
    BlockWithHalo halo = block.halo();
    boolean first = conf.getRaw(BEFORE) == null;
    boolean descending = conf.getRaw(ABOVE) != null;

    int[] before =
        first
            ? halo.ids()
            : IntVectors.pick(StoredClusters.from(conf, BEFORE).labels(), halo.ids());
    if (descending) {
      before = projected(conf, before, limit);
    }
    Renumbering clusters = Renumbering.of(before, limit);
    int[] labels = clusters.indexesOf(before);
    double[] volumes =
        first
            ? ownVolumes(block)
            : StoredClusters.from(conf, descending ? ABOVE : BEFORE).volumes(clusters);
    int round = conf.getInt(ROUND, 0);
    IntPredicate free =
        conf.getBoolean(STRAYS, false)
            ? row -> isStray(halo.rows(), row, labels)
            : row ->
                descending
                    || (!first && hasTurn(halo.ids()[halo.rows().first() + row], round))
                    || halo.isInward(row);
    new LocalMoving(block.graph(), labels, volumes).run(free, context::progress);

    int[] after = Assignments.pick(clusters.ids(), halo.own(labels));
    int[] start = halo.own(before);
    context
        .getCounter(Count.MOVED)
        .increment(
            IntStream.range(0, after.length).filter(row -> after[row] != start[row]).count());
    StoredClusters.write(TaskOutput.legacy(context), after, block.graph().volumes(), limit);
  }

  /** From this level's clusters to those that they ended in above. */
  private static int[] projected(Configuration conf, int[] labels, int limit) throws IOException {
    Renumbering met = Renumbering.of(labels, limit);
    int[] nodesAbove = StoredClusters.from(conf, BEFORE).used(limit).indexesOf(met.ids());
    return Assignments.pick(
        IntVectors.pick(StoredClusters.from(conf, ABOVE).labels(), nodesAbove),
        met.indexesOf(labels));
  }

  /** Nothing is known yet of other blocks' nodes, so none may be joined. */
  private static double[] ownVolumes(CoarseGraph.Block block) {
    double[] volumes = new double[block.halo().ids().length];
    Arrays.fill(volumes, Double.POSITIVE_INFINITY);
    System.arraycopy(
        block.graph().volumes(), 0, volumes, block.graph().first(), block.graph().nodeCount());
    return volumes;
  }

  private static boolean hasTurn(int node, int round) {
    return ((HashCommon.murmurHash3(node) >>> (round / 2)) & 1) == round % 2;
  }

  private static boolean isStray(CsrGraph rows, int row, int[] labels) {
    for (int k = rows.offsets()[row]; k < rows.offsets()[row + 1]; k++) {
      if (labels[rows.targets()[k]] == labels[rows.first() + row]) {
        return false;
      }
    }
    return true;
  }
}
