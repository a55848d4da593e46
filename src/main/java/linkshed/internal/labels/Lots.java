package linkshed.internal.labels;

import java.util.List;
import java.util.TreeMap;

/** The few values with the lowest lots, whatever the order in which they are offered. */
final class Lots<T> {
  private final TreeMap<Long, T> kept = new TreeMap<>();
  private final int limit;

  Lots(int limit) {
    this.limit = limit;
  }

  /** Whether the value is among the lowest so far. A lot that comes again is ignored. */
  boolean offer(long lot, T value) {
    if (kept.size() == limit && lot >= kept.lastKey()) {
      return false;
    }
    kept.putIfAbsent(lot, value);
    if (kept.size() > limit) {
      kept.pollLastEntry();
    }
    return true;
  }

  List<T> values() {
    return List.copyOf(kept.values());
  }
}
