package linkshed.internal.math.selection;

import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/**
 * Keeps the top k of a stream of values by a total order. A value that compares equal to a kept one
 * is a duplicate, and is ignored. O(log k) time a value, and O(k) memory.
 */
public final class TopK<T> {
  private final int limit;
  private final Comparator<? super T> order;
  private final TreeSet<T> kept;

  public TopK(int limit, Comparator<? super T> order) {
    this.limit = limit;
    this.order = order;
    kept = new TreeSet<>(order);
  }

  /** Tells whether the value is new, and among the first so far. */
  public boolean offer(T value) {
    boolean full = kept.size() == limit;
    if (limit == 0 || (full && order.compare(value, kept.last()) >= 0) || !kept.add(value)) {
      return false;
    }
    if (full) {
      kept.pollLast();
    }
    return true;
  }

  public List<T> inOrder() {
    return List.copyOf(kept);
  }
}
