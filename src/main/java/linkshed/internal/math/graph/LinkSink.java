package linkshed.internal.math.graph;

/** Takes links one by one. */
@FunctionalInterface
public interface LinkSink {
  void add(int source, int target, int count);

  default void addBothWays(int one, int other, int count) {
    add(one, other, count);
    add(other, one, count);
  }
}
