package linkshed.internal.data;

import java.io.IOException;
import java.util.Comparator;
import linkshed.avro.Score;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.Fact;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.engine.stage.StageResult;

/**
 * Hubs and authorities. Beside its own facts it has those of {@link Convergence}.
 *
 * @param scores a part for each block of the base set, each sorted best first
 */
public record RankOutput(RecordSet<Score> scores) {
  public static final OutputType<RankOutput> TYPE =
      new OutputType<>("rank", "rank", RankOutput::open);

  public static final String SCORES = "scores";

  public static final Fact<String> RANKER = Fact.text("ranker");
  public static final Fact<Long> LINKS = Fact.count("links");
  public static final Fact<String> SAME_HOST_LINKS = Fact.text("same_host_links");

  public static final Comparator<Score> BEST_FIRST =
      ScoreOrder.by(Score::getAuthority, Score::getPage);

  private static RankOutput open(StageResult result, Results earlier) {
    return new RankOutput(result.set(SCORES, Score.class));
  }

  /** The whole base set as a stream, best authority first. */
  public MergedRecords<Score> bestFirst() throws IOException {
    return scores.merged(BEST_FIRST);
  }
}
