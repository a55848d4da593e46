package linkshed.internal.math.community;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntMaps;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;

/** Counts the linked pairs between one community and each of the others. */
public final class InterCommunityLinks {
  /** Enough to tell which communities belong together, and few enough to hold for all of them. */
  private static final int KEPT = 10;

  private final Int2IntOpenHashMap pairs = new Int2IntOpenHashMap();

  public void add(int other) {
    pairs.addTo(other, 1);
  }

  /** The communities with the most linked pairs, strongest first. Ties go to the lower number. */
  public int[] strongest() {
    long[] order = new long[pairs.size()];
    int size = 0;
    for (Int2IntMap.Entry entry : Int2IntMaps.fastIterable(pairs)) {
      order[size++] = ((long) -entry.getIntValue() << 32) | entry.getIntKey();
    }
    Arrays.sort(order);
    int[] others = new int[Math.min(KEPT, size)];
    Arrays.setAll(others, i -> (int) order[i]);
    return others;
  }

  public int pairsWith(int other) {
    return pairs.get(other);
  }
}
