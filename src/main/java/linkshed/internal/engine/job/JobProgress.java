package linkshed.internal.engine.job;

import java.io.IOException;
import java.util.Objects;
import linkshed.internal.engine.progress.Meter;
import linkshed.internal.engine.progress.Progress;
import linkshed.internal.engine.task.ProgressCounter;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.MRJobConfig;

/** Turns a running job's status into a meter's reading. */
final class JobProgress {
  /** The work that tasks report through {@link ProgressCounter#done}, and its unit. */
  static final String TOTAL = "linkshed.task.work-total";

  static final String UNIT = "linkshed.task.work-unit";

  /** The size of the record sets that the job reads. */
  static final String INPUT_BYTES = "linkshed.task.input-bytes";

  private final Job job;
  private final Meter meter;
  private double mapped;
  private double reduced;

  JobProgress(Job job, Meter meter) {
    this.job = job;
    this.meter = meter;
  }

  void update() throws IOException {
    Configuration conf = job.getConfiguration();
    // Hadoop gives none for a job that has been retired.
    Counters counters = Objects.requireNonNullElseGet(job.getCounters(), Counters::new);
    int maps = conf.getInt(MRJobConfig.NUM_MAPS, 0);
    int reduces = job.getNumReduceTasks();
    mapped =
        advance(mapped, job.mapProgress(), counters.findCounter(ProgressCounter.MAPS_DONE), maps);
    reduced =
        advance(
            reduced,
            job.reduceProgress(),
            counters.findCounter(ProgressCounter.REDUCES_DONE),
            reduces);
    long bytes = conf.getLong(INPUT_BYTES, 0);
    if (conf.get(TOTAL) != null) {
      meter.update(
          (double) counters.findCounter(ProgressCounter.UNITS_DONE).getValue(),
          conf.getDouble(TOTAL, 0),
          conf.get(UNIT));
    } else if (bytes > 0) {
      meter.update(
          bytes * (reduces == 0 ? mapped : (mapped + reduced) / 2), (double) bytes, Progress.BYTES);
    } else {
      meter.update(mapped * maps + reduced * reduces, maps + reduces, "tasks");
    }
  }

  /** Ignores a reported 100%, which the local runner gives whenever one of a phase's tasks ends. */
  private static double advance(double before, double reported, Counter finished, int tasks) {
    double counted = finished.getValue() / (double) Math.max(1, tasks);
    return Math.max(before, Math.max(counted, reported < 1 ? reported : 0));
  }
}
