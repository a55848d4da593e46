package linkshed.internal.text;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** Counts of a {@link Vocabulary}'s terms, made to be cleared and filled for each page. */
public final class TermBag {
  private final IntArrayList distinct = new IntArrayList();
  private int[] counts = new int[1 << 10];
  private int length;

  public void add(int term, int count) {
    if (term >= counts.length) {
      counts = IntArrays.grow(counts, term + 1);
    }
    if (counts[term] == 0) {
      distinct.add(term);
    }
    counts[term] += count;
    length += count;
  }

  public void clear() {
    for (int i = 0; i < distinct.size(); i++) {
      counts[distinct.getInt(i)] = 0;
    }
    distinct.clear();
    length = 0;
  }

  /** The distinct terms, in order of first occurrence. */
  public int[] terms() {
    return distinct.toIntArray();
  }

  public int count(int term) {
    return term < counts.length ? counts[term] : 0;
  }

  /** The sum of all counts. */
  public int length() {
    return length;
  }
}
