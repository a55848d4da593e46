package linkshed.internal.engine.job;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import linkshed.internal.engine.progress.HadoopLog;
import linkshed.internal.engine.task.TaskCounters;
import linkshed.internal.engine.task.WatchedTasks;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;

/**
 * Runs a job into a fresh folder, moves that to its place, and then writes its {@link JobManifest}.
 */
final class JobRunner {
  private JobRunner() {}

  static JobOutput runOnce(
      Configuration conf, Job job, Path folder, JobOwner owner, JobLauncher launcher)
      throws IOException {
    Optional<JobManifest> finished = owner.finished(folder);
    if (finished.isPresent()) {
      return new JobOutput(conf, folder, finished.get().counters());
    }
    FileSystem fs = folder.getFileSystem(job.getConfiguration());
    // A killed driver's job may still be running on a cluster, so no two attempts share a folder.
    Path attempt =
        new Path(
            folder.getParent(),
            "_attempt-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    FileOutputFormat.setOutputPath(job, attempt);
    String name = job.getJobName();
    try (job) {
      WatchedTasks.install(job);
      launcher.launch(job);
      // A job without tasks may leave no folder.
      fs.mkdirs(attempt);
      Map<String, Long> counters = TaskCounters.collect(job, attempt);
      JobManifest manifest = new JobManifest(Inventory.of(fs, attempt), counters);
      owner.beforeCommit();
      fs.delete(folder, true);
      Renames.rename(fs, attempt, folder);
      manifest.write(fs, folder);
      owner.committed(folder, manifest);
      return new JobOutput(conf, folder, counters);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(name + " was interrupted", e);
    } catch (ClassNotFoundException e) {
      throw new IOException(name + " lacks a class", e);
    } finally {
      discard(fs, attempt);
    }
  }

  private static void discard(FileSystem fs, Path attempt) {
    try {
      fs.delete(attempt, true);
    } catch (IOException e) {
      // This must not hide why the job failed. The next command that succeeds clears it away.
      HadoopLog.warn("Could not remove " + attempt, e);
    }
  }
}
