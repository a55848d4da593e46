package linkshed.internal.store;

import java.io.IOException;
import java.util.Comparator;
import linkshed.avro.Score;
import linkshed.internal.job.MergedRecords;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The rank stage's scores: one part for each block of the base set, each sorted best first. */
public final class Scores {
  public static final String SET = "scores";
  public static final Comparator<Score> BEST_FIRST =
      (a, b) -> {
        int byAuthority = Double.compare(b.getAuthority(), a.getAuthority());
        return byAuthority != 0 ? byAuthority : a.getPage().compareTo(b.getPage());
      };

  private Scores() {}

  /** The whole base set as a stream, best authority first. */
  public static MergedRecords<Score> bestFirst(Configuration conf, Path rankFolder)
      throws IOException {
    return new MergedRecords<>(conf, rankFolder, SET, Score.class, BEST_FIRST);
  }
}
