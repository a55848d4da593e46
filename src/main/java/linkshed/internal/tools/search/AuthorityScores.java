package linkshed.internal.tools.search;

import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.io.IOException;
import linkshed.avro.Score;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.engine.job.MergedRecords;

/** Authority by {@link NodeKey}, for the best million nodes. The rest count as zero. */
final class AuthorityScores {
  private static final int NODES = 1_000_000;

  private final Long2DoubleOpenHashMap scores = new Long2DoubleOpenHashMap();
  private double best;

  static AuthorityScores read(RankOutput rank) throws IOException {
    AuthorityScores authorities = new AuthorityScores();
    try (MergedRecords<Score> scores = rank.bestFirst()) {
      for (int read = 0; read < NODES && scores.hasNext(); read++) {
        Score score = scores.next();
        authorities.scores.put(NodeKey.of(score.getPage()), score.getAuthority());
        authorities.best = Math.max(authorities.best, score.getAuthority());
      }
    }
    return authorities;
  }

  double of(long node) {
    return scores.get(node);
  }

  /**
   * From 0 to 1. Scores fall steeply from the best, so a square root lets middling ones count too.
   */
  double boost(long node) {
    return best == 0 ? 0 : Math.sqrt(of(node) / best);
  }
}
