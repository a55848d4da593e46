package linkshed.internal.text;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** A text's terms in order, as a {@link Vocabulary}'s ids with their positions. */
public final class TermSequence {
  /** No phrase matches across so many empty positions. */
  private static final int GAP = 10;

  /** A second term for the same word is stored as ~id. */
  private final IntArrayList terms = new IntArrayList();

  private final IntArrayList positions = new IntArrayList();
  private int end;

  /** Adds a term at some distance after the words so far. */
  void add(int entry, int offset) {
    terms.add(entry);
    positions.add(end + offset);
  }

  void advance(int words) {
    end += words;
  }

  /** This text, a gap, and then another. */
  public TermSequence followedBy(TermSequence other) {
    TermSequence both = new TermSequence();
    for (TermSequence part : List.of(this, other)) {
      for (int i = 0; i < part.size(); i++) {
        both.add(part.terms.getInt(i), part.position(i));
      }
      both.advance(part.end + GAP);
    }
    return both;
  }

  public int size() {
    return terms.size();
  }

  public int term(int index) {
    int entry = terms.getInt(index);
    return entry < 0 ? ~entry : entry;
  }

  public int position(int index) {
    return positions.getInt(index);
  }

  /** Counts each word once, under its first term. */
  public void addTo(TermBag bag) {
    for (int i = 0; i < terms.size(); i++) {
      if (terms.getInt(i) >= 0) {
        bag.add(terms.getInt(i), 1);
      }
    }
  }
}
