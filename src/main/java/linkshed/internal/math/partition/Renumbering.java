package linkshed.internal.math.partition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Maps a set of ids to their ranks in constant time, with 1.5 bits for each possible id. */
public final class Renumbering {
  private final long[] words;
  private final int[] before;

  public Renumbering(BitSet ids, int limit) {
    words = Arrays.copyOf(ids.toLongArray(), limit / 64 + 1);
    before = new int[words.length + 1];
    for (int i = 0; i < words.length; i++) {
      before[i + 1] = before[i] + Long.bitCount(words[i]);
    }
  }

  public static Renumbering of(int[] ids, int limit) {
    BitSet set = new BitSet(limit);
    for (int id : ids) {
      set.set(id);
    }
    return new Renumbering(set, limit);
  }

  public int size() {
    return before[words.length];
  }

  public boolean contains(int id) {
    return (words[id >>> 6] >>> id & 1) != 0;
  }

  /** How many of the ids are less than this one, which may be the limit. */
  public int indexOf(int id) {
    return before[id >>> 6] + Long.bitCount(words[id >>> 6] & ((1L << id) - 1));
  }

  public int[] indexesOf(int[] ids) {
    int[] indexes = new int[ids.length];
    for (int i = 0; i < ids.length; i++) {
      indexes[i] = indexOf(ids[i]);
    }
    return indexes;
  }

  /** Ascending. */
  public int[] ids() {
    return stream().toArray();
  }

  public IntStream stream() {
    return BitSet.valueOf(words).stream();
  }
}
