package linkshed.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import linkshed.avro.Score;

/** The few best of a stream of scores, by one column. Of equals, the earlier wins. */
final class Best {
  private final int count;
  private final ToDoubleFunction<Score> column;
  private final List<Score> kept = new ArrayList<>();

  Best(int count, ToDoubleFunction<Score> column) {
    this.count = count;
    this.column = column;
  }

  void offer(Score score) {
    double value = column.applyAsDouble(score);
    int place = kept.size();
    while (place > 0 && column.applyAsDouble(kept.get(place - 1)) < value) {
      place--;
    }
    if (place < count) {
      if (kept.size() == count) {
        kept.remove(count - 1);
      }
      kept.add(place, score);
    }
  }

  /** Best first, from one place up to another, or as far as there are any. */
  List<Score> between(int from, int to) {
    return kept.subList(Math.min(from, kept.size()), Math.min(to, kept.size()));
  }
}
