package linkshed.internal.text;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;

/** A text's terms in order, as a {@link Vocabulary}'s ids with their positions. */
public final class TermSequence {
  private int[] terms;
  private int[] positions;
  private int size;
  private int end;

  /** Which terms are a second one for the same word. */
  private final BitSet variants = new BitSet();

  TermSequence(int expectedTerms) {
    terms = new int[expectedTerms];
    positions = new int[expectedTerms];
  }

  /** Adds a term at some distance after the words so far. A word's second term is given as ~id. */
  void add(int entry, int offset) {
    if (size == terms.length) {
      terms = IntArrays.grow(terms, size + 1);
      positions = Arrays.copyOf(positions, terms.length);
    }
    if (entry < 0) {
      variants.set(size);
    }
    terms[size] = entry < 0 ? ~entry : entry;
    positions[size++] = end + offset;
  }

  void advance(int words) {
    end += words;
  }

  /** The position after the last word. */
  public int end() {
    return end;
  }

  public int size() {
    return size;
  }

  public int term(int index) {
    return terms[index];
  }

  public int position(int index) {
    return positions[index];
  }

  /** Counts each word once, under its first term. */
  public void addTo(TermBag bag) {
    for (int i = 0, variant = variants.nextSetBit(0); i < size; i++) {
      if (i == variant) {
        variant = variants.nextSetBit(i + 1);
      } else {
        bag.add(terms[i], 1);
      }
    }
  }
}
