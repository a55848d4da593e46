package linkshed.internal.pipeline.timeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linkshed.avro.Score;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.math.selection.TopK;

/**
 * Chooses the nodes to follow. In each period a node earns one over its place as an authority, and
 * half that as a hub.
 */
final class TrackedNodes {
  /** So many nodes are in the export. */
  static final int FOLLOWED = 5000;

  private final Map<String, Double> merits = new HashMap<>();
  private TopK<Score> hubs = newHubs();
  private int place;
  private final NodeIdentity identity;

  TrackedNodes(NodeIdentity identity) {
    this.identity = identity;
  }

  /** Takes a period's scores, best authority first. */
  void add(Score score) {
    if (++place <= FOLLOWED) {
      merits.merge(identity.of(score.getPage()), 1.0 / place, Double::sum);
    }
    if (score.getHub() > 0) {
      hubs.offer(score);
    }
  }

  void endPeriod() {
    place = 0;
    for (Score hub : hubs.inOrder()) {
      merits.merge(identity.of(hub.getPage()), 0.5 / ++place, Double::sum);
    }
    hubs = newHubs();
    place = 0;
  }

  /** Raises a node as if it had once been the best authority. */
  void favour(String node) {
    merits.merge(node, 1.0, Double::sum);
  }

  /** By their identities. */
  List<String> best() {
    return merits.entrySet().stream()
        .sorted(ScoreOrder.by(Map.Entry<String, Double>::getValue, Map.Entry::getKey))
        .limit(FOLLOWED)
        .map(Map.Entry::getKey)
        .toList();
  }

  private static TopK<Score> newHubs() {
    return new TopK<>(FOLLOWED / 5, ScoreOrder.by(Score::getHub, Score::getPage));
  }
}
