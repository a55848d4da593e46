package linkshed.internal.formats.input;

import java.util.BitSet;

/** The {@link Zone} of each line of a page's text. No line is in both sets. */
public record LineZones(BitSet marked, BitSet margin) {
  public static LineZones allMain() {
    return new LineZones(new BitSet(), new BitSet());
  }

  public Zone of(int line) {
    return marked.get(line) ? Zone.MARKED : margin.get(line) ? Zone.MARGIN : Zone.MAIN;
  }
}
