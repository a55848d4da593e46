package linkshed.internal.pipeline.report;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import linkshed.internal.data.names.ScoreOrder;

/** Counts anchors, whatever their case. */
final class AnchorCounts {
  /** An anchor text in the first spelling seen, and its count. */
  record Wording(String text, int count) {}

  private final Map<String, Wording> counted = new HashMap<>();

  void add(String text) {
    counted.merge(
        text.toLowerCase(Locale.ROOT),
        new Wording(text, 1),
        (known, next) -> new Wording(known.text, known.count + 1));
  }

  List<Wording> commonest(int limit) {
    return counted.values().stream()
        .sorted(ScoreOrder.by(Wording::count, Wording::text))
        .limit(limit)
        .toList();
  }
}
