package linkshed.internal.engine.task;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.map.WrappedMapper;
import org.apache.hadoop.mapreduce.lib.reduce.WrappedReducer;
import org.apache.hadoop.util.ReflectionUtils;

/**
 * Runs a job's mapper and reducer with a {@link Heartbeat}, and saves their {@link TaskCounters}.
 */
public final class WatchedTasks {
  private static final String MAPPER = "linkshed.task.watched-mapper";
  private static final String REDUCER = "linkshed.task.watched-reducer";

  private WatchedTasks() {}

  /** Call once the job has its mapper and reducer. */
  public static void install(Job job) throws ClassNotFoundException {
    job.getConfiguration().set(MAPPER, job.getMapperClass().getName());
    job.getConfiguration().set(REDUCER, job.getReducerClass().getName());
    job.setMapperClass(WatchedMapper.class);
    job.setReducerClass(WatchedReducer.class);
  }

  private static Object create(TaskAttemptContext context, String key) {
    Configuration conf = context.getConfiguration();
    return ReflectionUtils.newInstance(conf.getClass(key, Object.class), conf);
  }

  static final class WatchedMapper<A, B, C, D> extends WrappedMapper<A, B, C, D> {
    @Override
    @SuppressWarnings({"unchecked", "try"})
    public void run(Mapper<A, B, C, D>.Context context) throws IOException, InterruptedException {
      TaskCounters counters = new TaskCounters(context);
      try (Heartbeat heartbeat = Heartbeat.start(context)) {
        ((Mapper<A, B, C, D>) create(context, MAPPER))
            .run(
                new WrappedMapper<A, B, C, D>.Context(context) {
                  @Override
                  public Counter getCounter(Enum<?> name) {
                    return counters.get(name);
                  }
                });
      }
      counters.save();
      context.getCounter(ProgressCounter.MAPS_DONE).increment(1);
    }
  }

  static final class WatchedReducer<A, B, C, D> extends WrappedReducer<A, B, C, D> {
    @Override
    @SuppressWarnings({"unchecked", "try"})
    public void run(Reducer<A, B, C, D>.Context context) throws IOException, InterruptedException {
      TaskCounters counters = new TaskCounters(context);
      try (Heartbeat heartbeat = Heartbeat.start(context)) {
        ((Reducer<A, B, C, D>) create(context, REDUCER))
            .run(
                new WrappedReducer<A, B, C, D>.Context(context) {
                  @Override
                  @SuppressWarnings("rawtypes") // As Hadoop declares it.
                  public Counter getCounter(Enum name) {
                    return counters.get(name);
                  }
                });
      }
      counters.save();
      context.getCounter(ProgressCounter.REDUCES_DONE).increment(1);
    }
  }
}
