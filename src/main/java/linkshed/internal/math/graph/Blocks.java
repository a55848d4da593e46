package linkshed.internal.math.graph;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Consecutive, non-empty ranges of node ids. Block b is [starts[b], starts[b + 1]). */
public record Blocks(int[] starts) {

  /** Ranges of equal size, and no more of them than nodes. */
  public static Blocks even(int nodeCount, int wanted) {
    int count = Math.min(nodeCount, wanted);
    return new Blocks(
        IntStream.rangeClosed(0, count).map(b -> (int) ((long) nodeCount * b / count)).toArray());
  }

  public int count() {
    return starts.length - 1;
  }

  public int nodeCount() {
    return starts[count()];
  }

  public int first(int block) {
    return starts[block];
  }

  public int size(int block) {
    return starts[block + 1] - starts[block];
  }

  public int blockOf(int node) {
    int found = Arrays.binarySearch(starts, node);
    return found >= 0 ? found : -found - 2;
  }
}
