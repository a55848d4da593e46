package linkshed.internal.text;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.StringJoiner;

/** A text's lines by number, cut out only when asked for. An empty text has one. */
public final class Lines {
  private final String text;
  private final IntArrayList starts = IntArrayList.of(0);

  public Lines(String text) {
    this.text = text;
    for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
      starts.add(at + 1);
    }
    starts.add(text.length() + 1);
  }

  public int count() {
    return starts.size() - 1;
  }

  public int length(int line) {
    return starts.getInt(line + 1) - starts.getInt(line) - 1;
  }

  /** Empty for a line that the text does not have. */
  public String get(int line) {
    return line < 0 || line >= count()
        ? ""
        : text.substring(starts.getInt(line), starts.getInt(line + 1) - 1);
  }

  /** The text without some of its lines. */
  public String without(BitSet lines) {
    if (lines.isEmpty()) {
      return text;
    }
    StringJoiner kept = new StringJoiner("\n");
    for (int from = lines.nextClearBit(0), to; from < count(); from = lines.nextClearBit(to)) {
      int next = lines.nextSetBit(from);
      to = next < 0 ? count() : Math.min(next, count());
      kept.add(text.substring(starts.getInt(from), starts.getInt(to) - 1));
    }
    return kept.toString();
  }
}
