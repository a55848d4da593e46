package linkshed.internal.pipeline.centrality;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.math.centrality.HyperBall;
import linkshed.internal.math.centrality.HyperLogLog;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.packed.Longs;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.records.BallChunk;
import linkshed.internal.records.BallPacket;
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

/**
 * The job of one step of {@link HyperBall}. A counter that grew goes once to each block that its
 * node links into.
 */
final class HyperBallJob {
  static final String DISTANCE = "linkshed.task.distance";

  /** The folder of the step before; unset in the first. */
  static final String BEFORE = "linkshed.task.before";

  static final String HARMONIC = "harmonic";
  private static final String SIZES = "sizes";
  private static final String COUNTERS = "counters";

  /** Counters travel and are stored in records of this many longs. */
  private static final int RECORD_WORDS = 1 << 15;

  enum Count {
    GROWN
  }

  /** The last step's folder, and the last distance at which a ball grew. */
  record Reach(Path folder, int distance) {}

  private HyperBallJob() {}

  static Reach repeat(StageRun run, GraphFolder graph) throws IOException {
    Path before = null;
    for (int distance = 1; ; distance++) {
      JobPlan<?> job =
          run.job("distance-" + distance)
              .tasks(graph.blocks().count())
              .set(DerivedGraphJob.SOURCE, graph)
              .set(DISTANCE, distance)
              .expectMapOutput(
                  (graph.linkCount() + graph.nodeCount())
                      * CentralityStage.counting(graph).registers()
                      / graph.blocks().count())
              .map(SendMapper.class)
              .shuffleToBlocks(BallPacket.getClassSchema())
              .reduce(MergeReducer.class, graph.blocks().count());
      JobOutput step = (before == null ? job : job.set(BEFORE, before)).run();
      if (before != null) {
        run.discard(before, COUNTERS, SIZES, HARMONIC);
      }
      before = step.folder();
      if (step.count(Count.GROWN) == 0) {
        return new Reach(before, distance - 1);
      } else if (distance == CentralityStage.MAX_DISTANCE.get(run.conf())) {
        return new Reach(before, distance);
      }
    }
  }

  /** A block's balls as the step before left them. */
  private static HyperBall balls(GraphFolder graph, int block)
      throws IOException, InterruptedException {
    HyperLogLog counting = CentralityStage.counting(graph);
    int size = graph.blocks().size(block);
    Configuration conf = graph.conf();
    if (conf.getRaw(BEFORE) == null) {
      return HyperBall.start(counting, graph.blocks().first(block), size);
    }
    Path folder = new Path(conf.getRaw(BEFORE));
    HyperBall balls =
        new HyperBall(
            counting,
            new long[size * counting.words()],
            BlockVectors.read(conf, folder, SIZES, block),
            BlockVectors.read(conf, folder, HARMONIC, block),
            new BitSet());
    new RecordSet<>(conf, folder, COUNTERS, BallChunk.class)
        .forEachIn(
            block,
            chunk -> {
              long[] words = Longs.unpack(chunk.getCounters());
              System.arraycopy(
                  words, 0, balls.counters(), chunk.getRow() * counting.words(), words.length);
              BitSet.valueOf(chunk.getGrown()).stream()
                  .forEach(i -> balls.grown().set(chunk.getRow() + i));
            });
    return balls;
  }

  static final class SendMapper
      extends Mapper<IntWritable, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable key, NullWritable none, Context context)
        throws IOException, InterruptedException {
      GraphFolder graph = GraphFolder.from(context.getConfiguration(), DerivedGraphJob.SOURCE);
      Blocks blocks = graph.blocks();
      CsrGraph rows = graph.rows(key.get());
      HyperBall balls = balls(graph, key.get());
      int words = balls.hyperLogLog().words();
      Outbox[] outboxes = new Outbox[blocks.count()];
      Arrays.setAll(outboxes, block -> new Outbox());
      for (int row : balls.grown().stream().toArray()) {
        for (int k = rows.offsets()[row], rowEnd = rows.offsets()[row + 1]; k < rowEnd; ) {
          int block = blocks.blockOf(rows.targets()[k]);
          int found = Arrays.binarySearch(rows.targets(), k, rowEnd, blocks.starts()[block + 1]);
          int end = found < 0 ? -found - 1 : found;
          Outbox outbox = outboxes[block];
          outbox.counters.addElements(outbox.counters.size(), balls.counters(), row * words, words);
          outbox.targets.write(end - k);
          for (; k < end; k++) {
            outbox.targets.write(rows.targets()[k] - blocks.first(block));
          }
          if (outbox.counters.size() >= RECORD_WORDS) {
            context.write(ShuffleKey.to(block, key.get()), outbox.packet());
            outboxes[block] = new Outbox();
          }
        }
      }
      for (int block = 0; block < blocks.count(); block++) {
        // The sender's own block always gets a packet, so that its reducer is called.
        if (!outboxes[block].counters.isEmpty() || block == key.get()) {
          context.write(ShuffleKey.to(block, key.get()), outboxes[block].packet());
        }
      }
    }
  }

  private static final class Outbox {
    final LongArrayList counters = new LongArrayList();
    final VarintWriter targets = new VarintWriter();

    AvroValue<SpecificRecord> packet() {
      return new AvroValue<>(new BallPacket(Longs.pack(counters), targets.toBuffer()));
    }
  }

  static final class MergeReducer
      extends Reducer<LongWritable, AvroValue<BallPacket>, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void reduce(
        LongWritable key, Iterable<AvroValue<BallPacket>> packets, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      HyperBall balls =
          balls(GraphFolder.from(conf, DerivedGraphJob.SOURCE), ShuffleKey.block(key));
      int words = balls.hyperLogLog().words();
      balls.grown().clear();
      for (AvroValue<BallPacket> packet : packets) {
        long[] counters = Longs.unpack(packet.datum().getCounters());
        VarintReader targets = new VarintReader(packet.datum().getTargets());
        for (int start = 0; start < counters.length; start += words) {
          for (int left = targets.read(); left > 0; left--) {
            balls.receive(targets.read(), counters, start);
          }
        }
      }
      balls.finishStep(conf.getInt(DISTANCE, 1));
      context.getCounter(Count.GROWN).increment(balls.grown().cardinality());
      Records.emit(context, SIZES, BlockVectors.record(balls.sizes()));
      Records.emit(context, HARMONIC, BlockVectors.record(balls.harmonic()));
      for (int row = 0, size = balls.sizes().length; row < size; row += RECORD_WORDS / words) {
        int end = Math.min(size, row + RECORD_WORDS / words);
        Records.emit(
            context,
            COUNTERS,
            new BallChunk(
                row,
                Longs.pack(new LongArrayList(balls.counters(), row * words, (end - row) * words)),
                ByteBuffer.wrap(balls.grown().get(row, end).toByteArray())));
      }
    }
  }
}
