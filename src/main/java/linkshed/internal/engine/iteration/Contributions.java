package linkshed.internal.engine.iteration;

import java.io.IOException;
import linkshed.avro.BlockVector;
import linkshed.avro.Contribution;
import linkshed.avro.Mass;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.iteration.SparseProduct;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.packed.VarintWriter;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;

/** The messages of one chained iteration: what a mapper sends, and what a reducer makes of them. */
public final class Contributions {
  private final double[] sums;
  private double total;
  private double dangling;
  private double[] own = new double[0];

  /** Adds up all that was routed to a block, in the senders' order. */
  public Contributions(int blockSize, Iterable<AvroValue<SpecificRecord>> messages) {
    sums = new double[blockSize];
    for (AvroValue<SpecificRecord> message : messages) {
      if (message.datum() instanceof Contribution contribution) {
        VarintReader gaps = new VarintReader(contribution.getPlaces());
        int place = 0;
        for (double value : BlockVectors.unpack(contribution.getValues())) {
          place += gaps.read();
          sums[place] += value;
        }
      } else if (message.datum() instanceof Mass mass) {
        total += mass.getTotal();
        dangling += mass.getDangling();
      } else {
        own = BlockVectors.unpack(((BlockVector) message.datum()).getValues());
      }
    }
  }

  public static JobPlan shuffleToBlocks(JobPlan job) {
    return job.shuffleToBlocks(
        Contribution.getClassSchema(), Mass.getClassSchema(), BlockVector.getClassSchema());
  }

  /**
   * Sends what a block's links carry to the blocks that they touch, its mass to all blocks, and its
   * present scores to itself.
   */
  public static void send(
      TaskOutput out,
      Blocks blocks,
      CsrGraph rows,
      double[] carried,
      boolean divided,
      Mass mass,
      double[] scores)
      throws IOException {
    int sender = blocks.blockOf(rows.first());
    Contribution[] packed = new Contribution[blocks.count()];
    SparseProduct.overBlocks(
        rows,
        carried,
        divided,
        blocks,
        (block, sums) -> packed[block] = pack(sums, blocks.size(block)));
    for (int block = 0; block < blocks.count(); block++) {
      out.send(block, sender, mass);
      if (packed[block] != null) {
        out.send(block, sender, packed[block]);
      }
    }
    out.send(sender, sender, BlockVectors.record(scores));
  }

  /** Packs the sums that are not zero. This spoils the array. */
  private static Contribution pack(double[] sums, int size) {
    VarintWriter gaps = new VarintWriter();
    int count = 0;
    int previous = 0;
    for (int place = 0; place < size; place++) {
      if (sums[place] != 0) {
        gaps.write(place - previous);
        previous = place;
        sums[count++] = sums[place];
      }
    }
    return new Contribution(gaps.toBuffer(), BlockVectors.pack(sums, count));
  }

  public double[] sums() {
    return sums;
  }

  /** The scores that this block's mapper started from. */
  public double[] own() {
    return own;
  }

  public double total() {
    return total;
  }

  public double dangling() {
    return dangling;
  }
}
