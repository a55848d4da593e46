package linkshed.internal.engine.task;

import java.io.IOException;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.Writable;

/** A mapper that is called for each record, of type T, in the sets that its job reads. */
public abstract class RecordMapper<P, T>
    extends TypedMapper<P, AvroKey<T>, Writable, AvroValue<SpecificRecord>> {
  /** Called before the task's first record. */
  protected void setup(P parameters, TaskOutput out) throws IOException {}

  protected abstract void map(T record, P parameters, TaskOutput out) throws IOException;

  /** Called after the task's last record, unless the task has failed. */
  protected void cleanup(P parameters, TaskOutput out) throws IOException {}

  @Override
  public final void run(Context context) throws IOException, InterruptedException {
    P parameters = parameters(context);
    TaskOutput out = new TaskOutput(context);
    setup(parameters, out);
    while (context.nextKeyValue()) {
      map(context.getCurrentKey().datum(), parameters, out);
    }
    cleanup(parameters, out);
  }
}
