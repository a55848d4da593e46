package linkshed.internal.pipeline.communities.method;

import java.io.IOException;
import linkshed.avro.Score;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.job.MergedRecords;

/**
 * An undirected base set with its ranking, by which a partition's groups are put in order.
 *
 * @param minRelevance from this on, a node is relevant to the topic
 */
public record RankedGraph(GraphFolder undirected, RankOutput ranking, double minRelevance) {
  public RankPositions positions(Runnable progress) throws IOException {
    int[] codes = new int[undirected.nodeCount()];
    try (MergedRecords<Score> scores = ranking.bestFirst()) {
      for (int position = 0; scores.hasNext(); position++) {
        Score score = scores.next();
        codes[score.getId()] = score.getRelevance() >= minRelevance ? position : ~position;
        progress.run();
      }
    }
    return new RankPositions(codes);
  }
}
