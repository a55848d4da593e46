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
import org.apache.avro.specific.SpecificRecord;

/**
 * One distributed matrix-vector product, as PageRank and HITS need it. A mapper calls {@link #send}
 * for its block, and a reducer constructs this from what its block was sent.
 */
public final class Contributions {
  private final double[] sums;
  private double total;
  private double dangling;
  private double[] own = new double[0];

  /** Adds up all that was sent to a block, in the senders' order. */
  public Contributions(int blockSize, Iterable<SpecificRecord> messages) {
    sums = new double[blockSize];
    for (SpecificRecord message : messages) {
      if (message instanceof Contribution contribution) {
        VarintReader gaps = new VarintReader(contribution.getPlaces());
        int place = 0;
        for (double value : BlockVectors.unpack(contribution.getValues())) {
          place += gaps.read();
          sums[place] += value;
        }
      } else if (message instanceof Mass mass) {
        total += mass.getTotal();
        dangling += mass.getDangling();
      } else {
        own = BlockVectors.unpack(((BlockVector) message).getValues());
      }
    }
  }

  public static <P extends Record> JobPlan<P> shuffle(JobPlan<P> job) {
    return job.shuffleToBlocks(
        Contribution.getClassSchema(), Mass.getClassSchema(), BlockVector.getClassSchema());
  }

  /**
   * Sends a block's contributions to the blocks that its links lead to, summed for each target.
   *
   * @param carried what each node passes along each of its links
   * @param divided whether to divide that by the link's count
   * @param mass sums that every reducer needs, so they go to all blocks
   * @param scores the block's present scores, which go to its own reducer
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

  /** Packs the sums that are not zero, and overwrites the array in doing so. */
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

  /** What each of the block's nodes received. */
  public double[] sums() {
    return sums;
  }

  /** The scores that this block's mapper started from. */
  public double[] own() {
    return own;
  }

  /** The sum of all blocks' {@link Mass} totals. */
  public double total() {
    return total;
  }

  public double dangling() {
    return dangling;
  }
}
