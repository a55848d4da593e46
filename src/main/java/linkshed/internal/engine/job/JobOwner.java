package linkshed.internal.engine.job;

import java.io.IOException;
import java.util.Optional;
import linkshed.internal.engine.progress.Terminal;
import org.apache.hadoop.fs.Path;

/** Whoever runs a job: a stage, or a command with a job of its own. */
@FunctionalInterface
public interface JobOwner {
  /** Where the job's progress shows. */
  Terminal terminal();

  default JobLauncher launcher() {
    return JobLauncher.direct(terminal());
  }

  /**
   * The manifest of a job that an interrupted run has finished, once its files have been checked.
   */
  default Optional<JobManifest> finished(Path folder) {
    return Optional.empty();
  }

  /** Fails if the job may no longer take its place. */
  default void beforeCommit() throws IOException {}

  default void committed(Path folder, JobManifest manifest) {}
}
