package linkshed.internal.engine.job;

import java.io.IOException;
import linkshed.internal.engine.progress.HadoopLog;
import linkshed.internal.engine.progress.Meter;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.task.StoppedException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * Submits a job and follows it to its end. If the driver stops first, by Ctrl-C or a failure, the
 * job is killed.
 */
final class JobWatch {
  /** Before the lease is given up and the file systems are closed. */
  private static final int HOOK_PRIORITY = FileSystem.SHUTDOWN_HOOK_PRIORITY + 20;

  private static final long LOOK_MILLIS = 250;

  private final Job job;
  private final Terminal terminal;
  private final String stage;
  private final String step;
  private final long pollMillis;
  private boolean running;
  private boolean killed;

  JobWatch(Job job, Terminal terminal) {
    this.job = job;
    this.terminal = terminal;
    stage = stageAndStep(job)[0];
    step = stageAndStep(job)[1];
    pollMillis = Job.getCompletionPollInterval(job.getConfiguration());
  }

  private static String[] stageAndStep(Job job) {
    return (job.getJobName().substring(JobPlan.NAME_PREFIX.length()) + "/").split("/", 3);
  }

  static Meter meter(Job job, Terminal terminal) {
    return terminal.meter(stageAndStep(job)[0], stageAndStep(job)[1]);
  }

  /** Returns once the job has committed its output. */
  void run() throws IOException, InterruptedException, ClassNotFoundException {
    try (Meter meter = meter(job, terminal)) {
      if (LocalRunner.isLocal(job.getConfiguration())) {
        runLocally(new JobProgress(job, meter));
      } else {
        runOnCluster(new JobProgress(job, meter));
      }
    }
  }

  private void runLocally(JobProgress progress)
      throws IOException, InterruptedException, ClassNotFoundException {
    submit();
    try {
      for (long waited = pollMillis; !job.isComplete(); waited += pollMillis) {
        Thread.sleep(pollMillis);
        if (waited >= LOOK_MILLIS) {
          progress.update();
          waited = 0;
        }
      }
      ended();
    } finally {
      kill();
    }
    if (!job.isSuccessful()) {
      throw new IOException(
          "the job '" + job.getJobName() + "' failed",
          HadoopLog.takeTaskFailure(job.getJobID().toString()).orElse(null));
    }
  }

  private void runOnCluster(JobProgress progress)
      throws IOException, InterruptedException, ClassNotFoundException {
    job.getConfiguration().setBoolean(FileOutputCommitter.SUCCESSFUL_JOB_OUTPUT_DIR_MARKER, true);
    Runnable hook = this::kill;
    ShutdownHookManager hooks = ShutdownHookManager.get();
    hooks.addShutdownHook(hook, HOOK_PRIORITY);
    try {
      submit();
      terminal.progress(
          stage,
          (step.isEmpty() ? "" : step + ": ") + job.getJobID() + ", " + job.getTrackingURL());
      boolean committed = awaitCommit(progress);
      ended();
      if (!committed) {
        throw hooks.isShutdownInProgress() ? new StoppedException() : ClusterFailure.of(job);
      }
    } finally {
      kill();
      if (!hooks.isShutdownInProgress()) {
        hooks.removeShutdownHook(hook);
      }
    }
  }

  /**
   * Waits for the _SUCCESS file, and does not trust the job's status. Without a history server
   * Hadoop reports every ended job as a success, and if that server is down it reports nothing.
   */
  private boolean awaitCommit(JobProgress progress) throws IOException, InterruptedException {
    Path marker =
        new Path(FileOutputFormat.getOutputPath(job), FileOutputCommitter.SUCCEEDED_FILE_NAME);
    FileSystem fs = marker.getFileSystem(job.getConfiguration());
    long look = Math.min(pollMillis, LOOK_MILLIS);
    for (long waited = look; !fs.exists(marker); waited += look) {
      try {
        if (waited >= pollMillis) {
          waited = 0;
          if (job.isComplete()) {
            return fs.exists(marker);
          }
          progress.update();
        }
      } catch (IOException e) {
        if (!fs.exists(marker)) {
          throw ClusterFailure.lostTouch(job, e);
        }
      }
      Thread.sleep(look);
    }
    // The committer has yet to close the marker.
    Thread.sleep(look);
    return true;
  }

  /** Holds the lock, so that Ctrl-C during a submission waits for the job that it must kill. */
  private synchronized void submit()
      throws IOException, InterruptedException, ClassNotFoundException {
    if (killed) {
      throw new StoppedException();
    }
    if (LocalRunner.isLocal(job.getConfiguration())) {
      LocalSubmission.submit(job);
    } else {
      job.submit();
    }
    running = true;
  }

  private synchronized void ended() {
    running = false;
  }

  private synchronized void kill() {
    killed = true;
    if (running) {
      running = false;
      // Hadoop's client gives up at once on an interrupted thread.
      boolean interrupted = Thread.interrupted();
      try {
        job.killJob();
        terminal.progress(stage, "killed " + job.getJobID());
      } catch (IOException e) {
        terminal.warning(
            "could not kill " + job.getJobID() + "; try 'mapred job -kill " + job.getJobID() + "'");
        HadoopLog.warn("Could not kill " + job.getJobID(), e);
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
  }
}
