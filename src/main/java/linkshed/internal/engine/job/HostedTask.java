package linkshed.internal.engine.job;

import java.io.IOException;
import java.util.function.LongConsumer;
import linkshed.internal.engine.task.ProgressCounter;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.RawComparator;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.RawKeyValueIterator;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.OutputFormat;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.StatusReporter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.lib.map.WrappedMapper;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitterFactory;
import org.apache.hadoop.mapreduce.lib.reduce.WrappedReducer;
import org.apache.hadoop.mapreduce.task.MapContextImpl;
import org.apache.hadoop.mapreduce.task.ReduceContextImpl;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.apache.hadoop.util.ReflectionUtils;
import org.jspecify.annotations.Nullable;

/**
 * A task of a job that Hadoop has not been given, run by the thread that holds this. Its output
 * goes straight to the job's folder, which the host commits.
 */
public final class HostedTask extends StatusReporter {
  private final Counters counters = new Counters();
  private final Counter unitsDone = counters.findCounter(ProgressCounter.UNITS_DONE);
  private final Runnable progress;
  private @Nullable LongConsumer workListener;
  private long unitsTold;
  private final TaskAttemptContext context;

  /** The settings must be the task's own copy. */
  public HostedTask(JobConf conf, TaskAttemptID id, Runnable progress) {
    this.progress = progress;
    conf.set(PathOutputCommitterFactory.COMMITTER_FACTORY_CLASS, InPlace.class.getName());
    context = new TaskAttemptContextImpl(conf, id, this);
  }

  public TaskAttemptContext context() {
    return context;
  }

  public Configuration conf() {
    return context.getConfiguration();
  }

  /** The job's classes agree on their types, as in any job. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public <T> T create(Class<?> type) {
    return (T) ReflectionUtils.newInstance(type, conf());
  }

  /** A writer of the job's own output. */
  public RecordWriter<Object, Object> output()
      throws IOException, InterruptedException, ClassNotFoundException {
    OutputFormat<Object, Object> format = create(context.getOutputFormatClass());
    return format.getRecordWriter(context);
  }

  /** Runs the job's mapper, and closes the writer. */
  public void map(InputSplit split, RecordWriter<Object, Object> output)
      throws IOException, InterruptedException, ClassNotFoundException {
    InputFormat<Object, Object> format = create(context.getInputFormatClass());
    Mapper<Object, Object, Object, Object> mapper = create(context.getMapperClass());
    try (RecordReader<Object, Object> input = format.createRecordReader(split, context)) {
      input.initialize(split, context);
      mapper.run(
          new WrappedMapper<>()
              .getMapContext(
                  new MapContextImpl<>(
                      conf(),
                      context.getTaskAttemptID(),
                      input,
                      output,
                      committer(),
                      this,
                      split)));
    }
    output.close(context);
  }

  /** Runs the job's reducer on sorted records. */
  @SuppressWarnings("unchecked")
  public void reduce(RawKeyValueIterator input)
      throws IOException, InterruptedException, ClassNotFoundException {
    RecordWriter<Object, Object> output = output();
    Reducer<Object, Object, Object, Object> reducer = create(context.getReducerClass());
    reducer.run(
        new WrappedReducer<>()
            .getReducerContext(
                new ReduceContextImpl<>(
                    conf(),
                    context.getTaskAttemptID(),
                    input,
                    getCounter(TaskCounter.REDUCE_INPUT_GROUPS),
                    getCounter(TaskCounter.REDUCE_INPUT_RECORDS),
                    output,
                    committer(),
                    this,
                    (RawComparator<Object>) context.getGroupingComparator(),
                    (Class<Object>) context.getMapOutputKeyClass(),
                    (Class<Object>) context.getMapOutputValueClass())));
    output.close(context);
  }

  private OutputCommitter committer() throws IOException {
    return new InPlace().createOutputCommitter(FileOutputFormat.getOutputPath(context), context);
  }

  @Override
  public Counter getCounter(Enum<?> name) {
    return counters.findCounter(name);
  }

  @Override
  public Counter getCounter(String group, String name) {
    return counters.findCounter(group, name);
  }

  @Override
  public void progress() {
    progress.run();
    if (workListener != null && unitsDone.getValue() > unitsTold) {
      workListener.accept(unitsDone.getValue() - unitsTold);
      unitsTold = unitsDone.getValue();
    }
  }

  /** From now on, tells of each gain in the work that the task reports as done. */
  void onWorkDone(LongConsumer listener) {
    workListener = listener;
  }

  @Override
  public float getProgress() {
    return 0;
  }

  @Override
  public void setStatus(String status) {}

  /** Has an output format write straight to the job's folder. */
  static final class InPlace extends PathOutputCommitterFactory {
    @Override
    public PathOutputCommitter createOutputCommitter(Path folder, TaskAttemptContext task)
        throws IOException {
      return new PathOutputCommitter(folder, task) {
        @Override
        public Path getOutputPath() {
          return folder;
        }

        @Override
        public Path getWorkPath() {
          return folder;
        }

        @Override
        public void setupJob(JobContext job) {}

        @Override
        public void setupTask(TaskAttemptContext attempt) {}

        @Override
        public boolean needsTaskCommit(TaskAttemptContext attempt) {
          return false;
        }

        @Override
        public void commitTask(TaskAttemptContext attempt) {}

        @Override
        public void abortTask(TaskAttemptContext attempt) {}
      };
    }
  }
}
