package linkshed.internal.topic;

import java.util.List;
import linkshed.internal.names.Level;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** What the topic stage's driver hands to its tasks. */
final class TaskKeys {
  static final String LEVEL = "linkshed.task.level";
  static final String GRAPH = "linkshed.task.graph";
  static final String PAGERANK = "linkshed.task.pagerank";

  /** Terms joined by spaces, which no term holds. The query's come first. */
  static final String TERMS = "linkshed.task.terms";

  private TaskKeys() {}

  static Level level(Configuration conf) {
    return conf.getEnum(LEVEL, Level.PAGE);
  }

  static List<String> terms(Configuration conf) {
    String terms = conf.getRaw(TERMS);
    return terms == null ? List.of() : List.of(terms.split(" "));
  }

  static Path path(Configuration conf, String key) {
    return new Path(conf.getRaw(key));
  }
}
