package linkshed.internal.data.index;

import java.nio.ByteBuffer;
import java.util.BitSet;
import linkshed.internal.data.pages.PageLocation;
import linkshed.internal.engine.job.RecordPosition;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.packed.VarintWriter;

/**
 * What the index holds in place of a page: where the page is stored, and what is known of its lines
 * and links.
 *
 * @param furniture among the lines of its text
 * @param links for each link, its line and the flags {@link #VOTE} and {@link #FOREIGN}
 */
record PageEntry(PageLocation location, String language, BitSet furniture, int[] links) {
  private static final int VOTE = 1;
  private static final int FOREIGN = 2;
  private static final int FLAG_BITS = 2;

  static int link(int line, boolean vote, boolean foreign) {
    return (line << FLAG_BITS) | (vote ? VOTE : 0) | (foreign ? FOREIGN : 0);
  }

  int line(int link) {
    return links[link] >>> FLAG_BITS;
  }

  boolean isVote(int link) {
    return (links[link] & VOTE) != 0;
  }

  boolean isForeign(int link) {
    return (links[link] & FOREIGN) != 0;
  }

  byte[] pack() {
    VarintWriter out = new VarintWriter();
    out.write(location.file());
    out.writeLong(location.position().block());
    out.write(location.position().offset());
    out.write(language);
    byte[] lines = furniture.toByteArray();
    out.write(lines, 0, lines.length);
    out.write(links.length);
    // Lines ascend, so a difference usually takes one byte.
    for (int i = 0; i < links.length; i++) {
      out.write(links[i] - (i == 0 ? 0 : line(i - 1) << FLAG_BITS));
    }
    return out.toArray();
  }

  static PageEntry unpack(ByteBuffer packed) {
    VarintReader in = new VarintReader(packed);
    PageEntry entry =
        new PageEntry(
            new PageLocation(in.read(), new RecordPosition(in.readLong(), in.read())),
            in.readString(),
            BitSet.valueOf(in.readBytes()),
            new int[in.read()]);
    for (int i = 0; i < entry.links.length; i++) {
      entry.links[i] = in.read() + (i == 0 ? 0 : entry.line(i - 1) << FLAG_BITS);
    }
    return entry;
  }
}
