package linkshed.internal.engine.job;

import java.io.IOException;
import linkshed.internal.engine.progress.Terminal;
import org.apache.hadoop.mapreduce.Job;

/** Runs a job to its end, and leaves its output in the job's output folder. */
@FunctionalInterface
public interface JobLauncher {
  void launch(Job job) throws IOException, InterruptedException, ClassNotFoundException;

  /** Whether several chains, each on a part of the input, launch their jobs through this. */
  default boolean isShared() {
    return false;
  }

  /** Submits each job as it is. */
  static JobLauncher direct(Terminal terminal) {
    return job -> new JobWatch(job, terminal).run();
  }
}
