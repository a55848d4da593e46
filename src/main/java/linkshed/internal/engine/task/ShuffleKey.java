package linkshed.internal.engine.task;

import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Partitioner;

/**
 * The key of a secondary sort: a block's number, by which records are partitioned and grouped, and
 * below it their order within the block.
 */
public final class ShuffleKey {
  private ShuffleKey() {}

  public static void install(Job job) {
    job.setPartitionerClass(ByBlock.class);
    job.setGroupingComparatorClass(SameBlock.class);
  }

  public static LongWritable to(int block, int order) {
    return new LongWritable(((long) block << 32) | order);
  }

  public static int block(LongWritable key) {
    return (int) (key.get() >>> 32);
  }

  static final class ByBlock extends Partitioner<LongWritable, Object> {
    @Override
    public int getPartition(LongWritable key, Object value, int reducers) {
      return block(key) % reducers;
    }
  }

  static final class SameBlock extends WritableComparator {
    SameBlock() {
      super(LongWritable.class);
    }

    @Override
    public int compare(byte[] a, int aStart, int aLength, byte[] b, int bStart, int bLength) {
      return Integer.compare(readInt(a, aStart), readInt(b, bStart));
    }
  }
}
