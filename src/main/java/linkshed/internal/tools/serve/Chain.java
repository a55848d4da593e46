package linkshed.internal.tools.serve;

import java.io.IOException;
import java.util.List;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.OutputFolder;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * The pipeline, as the workbench runs it. The command line implements this. Each call writes to the
 * folder that {@code -o} names.
 */
public interface Chain {
  /** The options of {@code run}. */
  List<Option<?>> options();

  /** The names of the stages, in the order in which they run. */
  List<String> stages();

  /** Makes, or borrows from a folder, all that does not depend on the topic. */
  void prepare(Configuration conf, OutputFolder source, Terminal terminal) throws IOException;

  /** Runs {@code linkshed run} with a prepared folder as its input. */
  void answer(Configuration conf, Path prepared, Terminal terminal) throws IOException;

  /** The line that the command line would print for a failure. */
  String explain(Throwable failure);
}
