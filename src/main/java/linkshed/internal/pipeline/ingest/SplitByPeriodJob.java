package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.KeyedReducer;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.input.Cadence;
import linkshed.internal.records.Dated;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.WritableComparator;
import org.apache.hadoop.mapreduce.Partitioner;

/**
 * Gives each period of a timeline a record set of all that belongs to it, in the input's order.
 *
 * <ol>
 *   <li>The driver assigns reducers by size: small periods share one, and a large one has several.
 *   <li>{@link PeriodMapper} sends a record to each of its periods, keyed by its place in the
 *       input.
 *   <li>{@link PeriodReducer} writes it to the set that is named after the period.
 * </ol>
 */
final class SplitByPeriodJob {
  private static final long BYTES_PER_REDUCER = 256L << 20;

  record Parameters(List<Reducers> periods, int readTasks, Cadence cadence) {}

  /** The consecutive reducers of one period. */
  record Reducers(int period, int first, int count) {}

  private SplitByPeriodJob() {}

  static JobOutput run(
      StageRun run,
      List<RecordSet<Dated>> records,
      SortedMap<Integer, Long> bytesByPeriod,
      int readTasks,
      Cadence cadence)
      throws IOException {
    List<Reducers> periods = new ArrayList<>();
    long bytes = 0;
    for (Map.Entry<Integer, Long> period : bytesByPeriod.entrySet()) {
      periods.add(
          new Reducers(
              period.getKey(),
              (int) (bytes / BYTES_PER_REDUCER),
              (int) (1 + period.getValue() / BYTES_PER_REDUCER)));
      bytes += period.getValue();
    }
    JobPlan<Parameters> job = run.job("deal", new Parameters(periods, readTasks, cadence));
    records.forEach(job::read);
    return job.configure(InputSplits::ignoreSplitSize)
        .map(PeriodMapper.class)
        .shuffle(BytesWritable.class, Dated.getClassSchema())
        .configure(plan -> plan.setPartitionerClass(ByFirstInt.class))
        .reduce(PeriodReducer.class, (int) (1 + bytes / BYTES_PER_REDUCER))
        .compress(bytesByPeriod.keySet().stream().map(cadence::name).toArray(String[]::new))
        .run();
  }

  static final class PeriodMapper extends RecordMapper<Parameters, Dated> {
    @Override
    protected void map(Dated read, Parameters parameters, TaskOutput out) throws IOException {
      for (int i = 0; i < parameters.periods().size(); i++) {
        Reducers reducers = parameters.periods().get(i);
        int period = reducers.period();
        if (period >= read.getFirst() && period <= read.getLast()) {
          int reducer =
              reducers.first()
                  + (int) ((long) read.getTask() * reducers.count() / parameters.readTasks());
          ByteBuffer key =
              ByteBuffer.allocate(4 * Integer.BYTES)
                  .putInt(reducer)
                  .putInt(period)
                  .putInt(read.getTask())
                  .putInt(read.getOrdinal());
          out.send(
              new BytesWritable(key.array()),
              new Dated(period, period, read.getTask(), read.getOrdinal(), read.getContent()));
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

  static final class PeriodReducer extends KeyedReducer<Parameters, BytesWritable, Dated> {
    @Override
    protected void reduce(
        BytesWritable key, Iterable<Dated> records, Parameters parameters, TaskOutput out)
        throws IOException {
      for (Dated record : records) {
        out.emit(parameters.cadence().name(record.getFirst()), record);
      }
    }
  }
}
