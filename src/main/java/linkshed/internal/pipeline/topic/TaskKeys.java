package linkshed.internal.pipeline.topic;

import java.io.IOException;
import linkshed.avro.BlockVector;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.RecordSet;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** What the topic stage's driver hands to its tasks. */
final class TaskKeys {

  static final String GRAPH = "linkshed.task.graph";
  static final String PAGERANK = "linkshed.task.pagerank";

  private TaskKeys() {}

  static Path path(Configuration conf, String key) {
    return new Path(conf.getRaw(key));
  }

  static double[] pagerank(Configuration conf, int block) throws IOException {
    return BlockVectors.read(RecordSet.from(conf, PAGERANK, BlockVector.class), block);
  }
}
