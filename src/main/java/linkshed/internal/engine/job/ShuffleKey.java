package linkshed.internal.engine.job;

import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.mapreduce.Partitioner;

/**
 * A shuffle key that names a reducer and a place in line. A reducer gets all its values in one
 * call, in the order of their places, so sums come out the same however the tasks were scheduled.
 */
public final class ShuffleKey {
  private ShuffleKey() {}

  public static LongWritable to(int reducer, int place) {
    return new LongWritable(((long) reducer << 32) | place);
  }

  public static int reducer(LongWritable key) {
    return (int) (key.get() >>> 32);
  }

  static final class ByReducer extends Partitioner<LongWritable, Object> {
    @Override
    public int getPartition(LongWritable key, Object value, int reducers) {
      return reducer(key) % reducers;
    }
  }

  static final class SameReducer extends WritableComparator {
    SameReducer() {
      super(LongWritable.class);
    }

    @Override
    public int compare(byte[] a, int aStart, int aLength, byte[] b, int bStart, int bLength) {
      return Integer.compare(readInt(a, aStart), readInt(b, bStart));
    }
  }
}
