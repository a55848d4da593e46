package linkshed.internal.engine.task;

import java.io.IOException;
import org.apache.hadoop.io.LongWritable;

/**
 * A reducer that is called once for each block, or other numbered group, that mappers sent to. The
 * records come in the order that the senders gave, so sums do not depend on how tasks were run.
 */
public abstract class BlockReducer<P, T> extends KeyedReducer<P, LongWritable, T> {
  protected abstract void reduce(int block, Iterable<T> records, P parameters, TaskOutput out)
      throws IOException;

  @Override
  protected final void reduce(LongWritable key, Iterable<T> records, P parameters, TaskOutput out)
      throws IOException {
    reduce(ShuffleKey.block(key), records, parameters, out);
  }
}
