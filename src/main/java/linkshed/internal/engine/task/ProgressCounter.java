package linkshed.internal.engine.task;

import org.apache.hadoop.mapreduce.TaskAttemptContext;

/** The counters from which the driver works out a job's progress. */
public enum ProgressCounter {
  UNITS_DONE,
  MAPS_DONE,
  REDUCES_DONE;

  /** Adds to the work done, in the unit that the job's plan gave with its total. */
  public static void done(TaskAttemptContext context, long units) {
    context.getCounter(UNITS_DONE).increment(units);
    context.progress();
  }
}
