package linkshed.internal.engine.task;

import java.io.IOException;
import java.util.Iterator;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.Reducer;

/** A reducer that gets its job's parameter record, and for each key the records sent under it. */
public abstract class KeyedReducer<P, K, T>
    extends Reducer<K, AvroValue<T>, Writable, AvroValue<SpecificRecord>> {
  /** Called before the task's first key. */
  protected void setup(P parameters, TaskOutput out) throws IOException {}

  /** The records can be read once. As they are, the key changes to each one's own. */
  protected abstract void reduce(K key, Iterable<T> records, P parameters, TaskOutput out)
      throws IOException;

  /** Called after the task's last key, unless the task has failed. */
  protected void cleanup(P parameters, TaskOutput out) throws IOException {}

  @Override
  @SuppressWarnings("unchecked") // A JobPlan<P> takes only reducers of P.
  public void run(Context context) throws IOException, InterruptedException {
    P parameters = (P) JobParameters.read(context.getConfiguration());
    TaskOutput out = new TaskOutput(context);
    setup(parameters, out);
    while (context.nextKey()) {
      Iterable<AvroValue<T>> values = context.getValues();
      reduce(context.getCurrentKey(), () -> unwrap(values.iterator()), parameters, out);
    }
    cleanup(parameters, out);
  }

  private static <T> Iterator<T> unwrap(Iterator<AvroValue<T>> values) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return values.hasNext();
      }

      @Override
      public T next() {
        return values.next().datum();
      }
    };
  }
}
