package linkshed.internal.iteration;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import linkshed.internal.store.Decimals;

/** The order of a table of scores. */
public final class BestFirst {
  private BestFirst() {}

  /** Rounds the scores in place as they will print, and gives their places, ties by name. */
  public static int[] order(double[] scores, String[] names) {
    Arrays.setAll(scores, i -> Decimals.round(scores[i]));
    int[] order = new int[scores.length];
    Arrays.setAll(order, i -> i);
    IntArrays.mergeSort(
        order,
        (a, b) ->
            scores[a] != scores[b]
                ? Double.compare(scores[b], scores[a])
                : names[a].compareTo(names[b]));
    return order;
  }
}
