package linkshed.internal.engine.sharing;

import java.io.IOException;
import linkshed.internal.engine.job.HostedTask;
import linkshed.internal.records.MemberJob;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.TaskID;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;

/**
 * Sets up one task of a member job: with the member's settings, its own number and counters, and a
 * folder in the shared task's.
 */
final class MemberTask {
  private MemberTask() {}

  static HostedTask of(
      TaskInputOutputContext<?, ?, ?, ?> shared, int member, MemberJob job, int number)
      throws IOException {
    JobConf conf = new JobConf(shared.getConfiguration());
    job.getUnset().forEach(conf::unset);
    job.getSettings().forEach(conf::set);
    conf.set(
        FileOutputFormat.OUTDIR,
        SharedJob.output(((PathOutputCommitter) shared.getOutputCommitter()).getWorkPath(), member)
            .toString());
    TaskAttemptID attempt = shared.getTaskAttemptID();
    return new HostedTask(
        conf,
        new TaskAttemptID(
            new TaskID(attempt.getJobID(), attempt.getTaskType(), number), attempt.getId()),
        shared::progress);
  }
}
