package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.Records;
import linkshed.internal.formats.input.Cadence;
import linkshed.internal.records.Dated;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Partitioner;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * The job that gives each period a set of all that belongs to it, in the input's order. Small
 * periods share a reducer, and a large one has several.
 */
final class SplitByPeriodJob {
  /** For each period: its number, its first reducer and how many it has. */
  static final String SHARES = "linkshed.task.period-shares";

  static final String READERS = "linkshed.task.readers";

  private static final long BYTES_PER_REDUCER = 256L << 20;

  private SplitByPeriodJob() {}

  /** Takes each period's bytes, and a job that reads {@link Dated} records. */
  static JobOutput run(
      JobPlan<?> job, SortedMap<Integer, Long> periods, long readers, Cadence cadence)
      throws IOException {
    List<String> shares = new ArrayList<>();
    long bytes = 0;
    for (Map.Entry<Integer, Long> period : periods.entrySet()) {
      shares.add(
          period.getKey()
              + ","
              + bytes / BYTES_PER_REDUCER
              + ","
              + (1 + period.getValue() / BYTES_PER_REDUCER));
      bytes += period.getValue();
    }
    return job.set(SHARES, String.join(",", shares))
        .set(READERS, readers)
        .set(InputSplits.SPLIT_BYTES, Long.MAX_VALUE)
        .map(DealMapper.class)
        .shuffle(BytesWritable.class, Dated.getClassSchema())
        .configure(plan -> plan.setPartitionerClass(ByFirstInt.class))
        .reduce(PeriodReducer.class, (int) (1 + bytes / BYTES_PER_REDUCER))
        .compress(periods.keySet().stream().map(cadence::name).toArray(String[]::new))
        .run();
  }

  static final class DealMapper
      extends Mapper<AvroKey<Dated>, NullWritable, BytesWritable, AvroValue<Dated>> {
    private int[] shares;
    private int readers;

    @Override
    protected void setup(Context context) {
      shares = context.getConfiguration().getInts(SHARES);
      readers = context.getConfiguration().getInt(READERS, 1);
    }

    @Override
    protected void map(AvroKey<Dated> key, NullWritable none, Context context)
        throws IOException, InterruptedException {
      Dated read = key.datum();
      for (int i = 0; i < shares.length; i += 3) {
        int period = shares[i];
        if (period >= read.getFirst() && period <= read.getLast()) {
          int reducer = shares[i + 1] + (int) ((long) read.getTask() * shares[i + 2] / readers);
          ByteBuffer place =
              ByteBuffer.allocate(4 * Integer.BYTES)
                  .putInt(reducer)
                  .putInt(period)
                  .putInt(read.getTask())
                  .putInt(read.getOrdinal());
          context.write(
              new BytesWritable(place.array()),
              new AvroValue<>(
                  new Dated(period, period, read.getTask(), read.getOrdinal(), read.getContent())));
        }
      }
    }
  }

  static final class ByFirstInt extends Partitioner<BytesWritable, Object> {
    @Override
    public int getPartition(BytesWritable key, Object value, int reducers) {
      return WritableComparator.readInt(key.getBytes(), 0);
    }
  }

  static final class PeriodReducer
      extends Reducer<BytesWritable, AvroValue<Dated>, Text, AvroValue<SpecificRecord>> {
    private Cadence cadence;

    @Override
    protected void setup(Context context) {
      cadence = Cadence.OPTION.get(context.getConfiguration());
    }

    @Override
    protected void reduce(BytesWritable place, Iterable<AvroValue<Dated>> records, Context context)
        throws IOException, InterruptedException {
      for (AvroValue<Dated> record : records) {
        Records.emit(context, cadence.name(record.datum().getFirst()), record.datum());
      }
    }
  }
}
