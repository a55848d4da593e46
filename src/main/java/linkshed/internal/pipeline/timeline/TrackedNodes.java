package linkshed.internal.pipeline.timeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linkshed.avro.Score;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.math.selection.TopK;

/**
 * Chooses the nodes to track by reciprocal rank fusion. In each period a node earns 1 / its
 * authority rank, and 0.5 / its hub rank.
 */
final class TrackedNodes {
  /** How many nodes are tracked, and so exported. */
  static final int LIMIT = 5000;

  private final Map<String, Double> points = new HashMap<>();
  private TopK<Score> hubs = newHubs();
  private int rank;
  private final NodeIdentity identity;

  TrackedNodes(NodeIdentity identity) {
    this.identity = identity;
  }

  /** Takes a period's scores, best authority first. */
  void add(Score score) {
    if (++rank <= LIMIT) {
      points.merge(identity.of(score.getPage()), 1.0 / rank, Double::sum);
    }
    if (score.getHub() > 0) {
      hubs.offer(score);
    }
  }

  void endPeriod() {
    rank = 0;
    for (Score hub : hubs.inOrder()) {
      points.merge(identity.of(hub.getPage()), 0.5 / ++rank, Double::sum);
    }
    hubs = newHubs();
    rank = 0;
  }

  /** Adds the points of one first place. */
  void boost(String node) {
    points.merge(node, 1.0, Double::sum);
  }

  /** The chosen nodes' identities, best first. */
  List<String> best() {
    return points.entrySet().stream()
        .sorted(ScoreOrder.by(Map.Entry<String, Double>::getValue, Map.Entry::getKey))
        .limit(LIMIT)
        .map(Map.Entry::getKey)
        .toList();
  }

  private static TopK<Score> newHubs() {
    return new TopK<>(LIMIT / 5, ScoreOrder.by(Score::getHub, Score::getPage));
  }
}
