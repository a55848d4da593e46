package linkshed.internal.engine.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import linkshed.internal.engine.progress.Meter;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.task.HelperThread;
import linkshed.internal.engine.task.StoppedException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.util.ReflectionUtils;

/**
 * Runs a small job's own mappers and reducers in the driver. Submitting it would take far longer
 * than its work: seconds on YARN, and a tenth of one even on the local runner.
 */
public final class DriverJob {
  public static final Option<Integer> LIMIT =
      Option.integer(
          "driver-limit",
          64,
          0,
          1 << 20,
          "A job on less than so many MB runs in this process, not as a Hadoop job");

  /** A job may hold its input several times over. */
  private static final int HEAP_SHARE = 24;

  private final Job job;
  private final Meter meter;
  private final AtomicLong unitsDone = new AtomicLong();
  private final AtomicInteger tasksDone = new AtomicInteger();

  private DriverJob(Job job, Meter meter) {
    this.job = job;
    this.meter = meter;
  }

  /** Whether a job on so many bytes is small. */
  static boolean takes(Configuration conf, long bytes) {
    return bytes
        < Math.min((long) LIMIT.get(conf) << 20, Runtime.getRuntime().maxMemory() / HEAP_SHARE);
  }

  static JobLauncher launcher(Terminal terminal) {
    return job -> {
      try (Meter meter = JobWatch.meter(job, terminal)) {
        new DriverJob(job, meter).run();
      }
    };
  }

  private void run() throws IOException, InterruptedException, ClassNotFoundException {
    Configuration conf = job.getConfiguration();
    List<InputSplit> splits =
        ReflectionUtils.newInstance(job.getInputFormatClass(), conf).getSplits(job);
    conf.setInt(MRJobConfig.NUM_MAPS, splits.size());
    int reducers = job.getNumReduceTasks();
    MemoryShuffle shuffle = new MemoryShuffle(splits.size(), reducers);
    try {
      HelperThread.forEach(
          splits.size(),
          LocalRunner.slots(),
          number -> {
            HostedTask task = task(TaskType.MAP, number);
            task.map(
                splits.get(number), reducers == 0 ? task.output() : shuffle.writer(number, task));
            ended(splits.size() + reducers);
          });
      HelperThread.forEach(
          reducers,
          LocalRunner.slots(),
          number -> {
            HostedTask task = task(TaskType.REDUCE, number);
            task.reduce(shuffle.sorted(number, task.context().getSortComparator()));
            ended(splits.size() + reducers);
          });
    } catch (StoppedException | UsageException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new IOException("the job '" + job.getJobName() + "' failed", e);
    }
  }

  private HostedTask task(TaskType type, int number) {
    JobConf conf = new JobConf(job.getConfiguration());
    // Nothing here would end a silent task, so it needs no heartbeat.
    conf.setLong(MRJobConfig.TASK_TIMEOUT, 0);
    Thread own = Thread.currentThread();
    HostedTask task =
        new HostedTask(
            conf,
            new TaskAttemptID("driver", 0, type, number, 0),
            () -> {
              if (own.isInterrupted()) {
                throw new UncheckedIOException(new StoppedException());
              }
            });
    if (conf.get(JobProgress.TOTAL) != null) {
      double total = conf.getDouble(JobProgress.TOTAL, 0);
      String unit = conf.get(JobProgress.UNIT);
      task.onWorkDone(units -> meter.update((double) unitsDone.addAndGet(units), total, unit));
    }
    return task;
  }

  private void ended(int tasks) {
    if (job.getConfiguration().get(JobProgress.TOTAL) == null) {
      meter.update(tasksDone.incrementAndGet(), tasks, "tasks");
    }
  }
}
