package linkshed.internal.communities;

import java.io.Closeable;
import java.io.IOException;
import java.util.PrimitiveIterator;
import linkshed.avro.Score;
import linkshed.internal.job.MergedRecords;
import linkshed.internal.store.Scores;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The base set's ids as a stream, best authority first. */
final class Ranking implements PrimitiveIterator.OfInt, Closeable {
  private final MergedRecords<Score> scores;

  Ranking(Configuration conf, Path rankFolder) throws IOException {
    scores = Scores.bestFirst(conf, rankFolder);
  }

  @Override
  public boolean hasNext() {
    return scores.hasNext();
  }

  @Override
  public int nextInt() {
    return scores.next().getId();
  }

  @Override
  public void close() throws IOException {
    scores.close();
  }
}
