package linkshed.internal.stage;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.internal.settings.Option;
import org.apache.hadoop.conf.Configuration;

/** A step of the chain. It reads earlier stages' folders and fills its own. */
public interface Stage {
  /** Also the name of its folder. */
  String name();

  /** The latest stage that this one reads. When that is redone, so is this. */
  Optional<String> upstream();

  /** Every option that changes the result. */
  List<Option<?>> options();

  /** Describes whatever else the result depends on, such as input files' sizes and dates. */
  default List<String> inputs(Configuration conf) throws IOException {
    return List.of();
  }

  /** Does the work. After a crash this is called again, and finished jobs return at once. */
  void run(StageRun run) throws IOException;
}
