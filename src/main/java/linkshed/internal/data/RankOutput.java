package linkshed.internal.data;

import java.io.IOException;
import java.util.Comparator;
import linkshed.avro.Score;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.Fact;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.engine.stage.StageResult;
import linkshed.internal.math.ranking.Ranker;
import linkshed.internal.math.ranking.Rankers;

/**
 * Hubs and authorities. Beside its own facts it has those of {@link Convergence}.
 *
 * @param scores a part for each block of the base set, each sorted best first
 */
public record RankOutput(RecordSet<Score> scores) {
  public static final OutputType<RankOutput> TYPE =
      new OutputType<>("rank", "rank", RankOutput::open);

  public static final Option<Ranker> OPTION =
      Option.oneOf("ranker", Rankers.ALL, Ranker::name, "How hubs and authorities are scored");

  public static final String SCORES = "scores";

  public static final Fact<String> RANKER = Fact.text("ranker");
  public static final Fact<Long> LINKS = Fact.count("links");
  public static final Fact<String> SAME_HOST_LINKS = Fact.text("same_host_links");

  /**
   * See {@link linkshed.internal.math.ranking.HubsAndAuthorities#restartScale}. Formats 1 and 2
   * lack it.
   */
  public static final Fact<Double> RESTART_SCALE = Fact.real("restart_scale");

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
