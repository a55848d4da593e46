package linkshed.internal.engine.task;

import java.io.IOException;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Writable;

/**
 * A mapper that runs once for each block of a graph, or for each other numbered share of a job's
 * work. It opens that block of the inputs which its parameters name.
 */
public abstract class BlockMapper<P>
    extends TypedMapper<P, IntWritable, Writable, AvroValue<SpecificRecord>> {
  protected abstract void map(int block, P parameters, TaskOutput out) throws IOException;

  @Override
  protected final void map(IntWritable block, NullWritable none, Context context)
      throws IOException {
    map(block.get(), parameters(context), new TaskOutput(context));
  }
}
