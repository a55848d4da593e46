package linkshed.internal.topic;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Keeps the first few of a stream of values, by a total order. */
final class Best<T> {
  private final int limit;
  private final Comparator<T> order;
  private final PriorityQueue<T> worstFirst;

  Best(int limit, Comparator<T> order) {
    this.limit = limit;
    this.order = order;
    worstFirst = new PriorityQueue<>(order.reversed());
  }

  void offer(T value) {
    if (worstFirst.size() < limit) {
      worstFirst.add(value);
    } else if (limit > 0 && order.compare(value, worstFirst.element()) < 0) {
      worstFirst.remove();
      worstFirst.add(value);
    }
  }

  List<T> inOrder() {
    return worstFirst.stream().sorted(order).toList();
  }
}
