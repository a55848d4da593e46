package linkshed.internal.engine.task;

import java.io.IOException;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * A mapper that gets its job's parameter record, of type P. Most extend {@link BlockMapper}, {@link
 * SingleTaskMapper} or {@link RecordMapper}; extend this one to write something other than records.
 */
public abstract class TypedMapper<P, KI, KO, VO> extends Mapper<KI, NullWritable, KO, VO> {
  /** Parses the parameters, so call it once. */
  @SuppressWarnings("unchecked") // A JobPlan<P> takes only mappers of P.
  protected final P parameters(Context context) throws IOException {
    return (P) JobParameters.read(context.getConfiguration());
  }
}
