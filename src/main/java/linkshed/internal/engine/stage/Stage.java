package linkshed.internal.engine.stage;

import java.io.IOException;
import java.util.List;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.settings.Option;
import org.apache.hadoop.conf.Configuration;

/** A step of the chain. It reads earlier stages' outputs and writes its own. */
public interface Stage {
  OutputType<?> output();

  default String name() {
    return output().stage();
  }

  /**
   * Raised whenever the same inputs and options come to give another result, so that it is redone.
   */
  int revision();

  /** The outputs that this stage reads, earliest first. When one is redone, so is this. */
  List<OutputType<?>> reads();

  /** Outputs that it reads as well when they are there and up to date. */
  default List<OutputType<?>> mayRead() {
    return List.of();
  }

  /** This stage, with those of {@link #mayRead} that are there among its {@link #reads}. */
  default Stage alsoReading(List<OutputType<?>> there) {
    return this;
  }

  /**
   * Indexes that this stage reads, which the command builds first. Each follows from what the stage
   * reads and from its options, so it is no part of the fingerprint, and may be deleted. When one's
   * revision rises, so must this stage's.
   */
  default List<OutputType<?>> indexes(Configuration conf, Results earlier) throws IOException {
    return List.of();
  }

  /** Every option that changes the result. */
  List<Option<?>> options();

  /** Describes whatever else the result depends on, such as input files' sizes and dates. */
  default List<String> inputs(Configuration conf) throws IOException {
    return List.of();
  }

  /**
   * About how many bytes its jobs work on, where a job knows of no more. By default that is all
   * that it reads.
   */
  default long size(Results earlier) throws IOException {
    long bytes = 0;
    for (OutputType<?> read : reads()) {
      bytes += earlier.result(read).bytes();
    }
    return reads().isEmpty() ? JobPlan.LARGE : bytes;
  }

  /** Does the work. After a crash this is called again, and finished jobs return at once. */
  void run(StageRun run) throws IOException;
}
