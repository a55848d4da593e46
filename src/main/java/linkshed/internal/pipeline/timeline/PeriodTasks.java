package linkshed.internal.pipeline.timeline;

import java.util.List;
import java.util.stream.IntStream;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.LocalRunner;
import org.apache.hadoop.conf.Configuration;

/** The periods, dealt out to a job's tasks in turn. A task holds one period at a time. */
record PeriodTasks(List<PeriodFiles> periods, int tasks) {
  /** A task for each period on a cluster, and for each slot on one machine. */
  static PeriodTasks of(Configuration conf, List<PeriodFiles> periods) {
    int count = periods.size();
    return new PeriodTasks(
        periods, LocalRunner.isLocal(conf) ? Math.min(count, LocalRunner.slots()) : count);
  }

  <P extends Record> JobPlan<P> plan(JobPlan<P> job) {
    return job.tasks(tasks).work(periods.size(), "periods");
  }

  int[] periodsOf(int task) {
    return IntStream.iterate(task, period -> period < periods.size(), period -> period + tasks)
        .toArray();
  }
}
