package linkshed.internal.pipeline.centrality;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import linkshed.avro.BlockVector;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.centrality.HyperBall;
import linkshed.internal.math.centrality.HyperLogLog;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.packed.Longs;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.records.BallChunk;
import linkshed.internal.records.BallPacket;
import org.jspecify.annotations.Nullable;

/**
 * Harmonic centrality by {@link HyperBall} on a graph of several blocks, as one job for each
 * distance.
 *
 * <ol>
 *   <li>{@link HyperBallMapper} sends each counter that grew in the last step along its node's
 *       links, once to each block.
 *   <li>{@link HyperBallReducer} merges the counters that a node gets into its own, and adds the
 *       growth, over the distance, to its centrality.
 *   <li>The driver repeats until no counter grows.
 * </ol>
 */
final class HyperBallJob {
  private static final String HARMONIC = "harmonic";
  private static final String SIZES = "sizes";
  private static final String COUNTERS = "counters";

  /** Counters travel and are stored in records of this many longs. */
  private static final int RECORD_WORDS = 1 << 15;

  enum Count {
    GROWN
  }

  /**
   * @param before the step for one link less; null in the first
   */
  record Parameters(GraphFolder graph, int registers, int distance, @Nullable JobOutput before) {}

  /**
   * @param distance the last at which a counter grew
   */
  record Result(RecordSet<BlockVector> harmonic, int distance) {}

  private HyperBallJob() {}

  static Result iterate(StageRun run, GraphFolder graph, int registers, int maxDistance)
      throws IOException {
    int blocks = graph.blocks().count();
    JobOutput before = null;
    for (int distance = 1; ; distance++) {
      JobOutput step =
          run.job("distance-" + distance, new Parameters(graph, registers, distance, before))
              .tasks(blocks)
              .expectMapOutput((graph.linkCount() + graph.nodeCount()) * registers / blocks)
              .map(HyperBallMapper.class)
              .shuffleToBlocks(BallPacket.getClassSchema())
              .reduce(HyperBallReducer.class, blocks)
              .run();
      if (before != null) {
        run.discard(before, COUNTERS, SIZES, HARMONIC);
      }
      boolean grew = step.count(Count.GROWN) > 0;
      if (!grew || distance == maxDistance) {
        return new Result(step.set(HARMONIC, BlockVector.class), grew ? distance : distance - 1);
      }
      before = step;
    }
  }

  /** A block's counters as the step before left them. */
  private static HyperBall balls(Parameters parameters, int block) throws IOException {
    HyperLogLog counting = new HyperLogLog(parameters.registers());
    Blocks blocks = parameters.graph().blocks();
    int size = blocks.size(block);
    JobOutput before = parameters.before();
    if (before == null) {
      return HyperBall.start(counting, blocks.first(block), size);
    }
    HyperBall balls =
        new HyperBall(
            counting,
            new long[size * counting.words()],
            BlockVectors.read(before, SIZES, block),
            BlockVectors.read(before, HARMONIC, block),
            new BitSet());
    before
        .set(COUNTERS, BallChunk.class)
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

  static final class HyperBallMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int sender, Parameters parameters, TaskOutput out) throws IOException {
      Blocks blocks = parameters.graph().blocks();
      CsrGraph rows = parameters.graph().rows(sender);
      HyperBall balls = balls(parameters, sender);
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
            out.send(block, sender, outbox.packet());
            outboxes[block] = new Outbox();
          }
        }
      }
      for (int block = 0; block < blocks.count(); block++) {
        // The sender's own block always gets a packet, so that its reducer is called.
        if (!outboxes[block].counters.isEmpty() || block == sender) {
          out.send(block, sender, outboxes[block].packet());
        }
      }
    }
  }

  private static final class Outbox {
    final LongArrayList counters = new LongArrayList();
    final VarintWriter targets = new VarintWriter();

    BallPacket packet() {
      return new BallPacket(Longs.pack(counters), targets.toBuffer());
    }
  }

  static final class HyperBallReducer extends BlockReducer<Parameters, BallPacket> {
    @Override
    protected void reduce(
        int block, Iterable<BallPacket> packets, Parameters parameters, TaskOutput out)
        throws IOException {
      HyperBall balls = balls(parameters, block);
      int words = balls.hyperLogLog().words();
      balls.grown().clear();
      for (BallPacket packet : packets) {
        long[] counters = Longs.unpack(packet.getCounters());
        VarintReader targets = new VarintReader(packet.getTargets());
        for (int start = 0; start < counters.length; start += words) {
          for (int left = targets.read(); left > 0; left--) {
            balls.receive(targets.read(), counters, start);
          }
        }
      }
      balls.finishStep(parameters.distance());
      out.count(Count.GROWN, balls.grown().cardinality());
      out.emit(SIZES, BlockVectors.record(balls.sizes()));
      out.emit(HARMONIC, BlockVectors.record(balls.harmonic()));
      for (int row = 0, size = balls.sizes().length; row < size; row += RECORD_WORDS / words) {
        int end = Math.min(size, row + RECORD_WORDS / words);
        out.emit(
            COUNTERS,
            new BallChunk(
                row,
                Longs.pack(new LongArrayList(balls.counters(), row * words, (end - row) * words)),
                ByteBuffer.wrap(balls.grown().get(row, end).toByteArray())));
      }
    }
  }
}
