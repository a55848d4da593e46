package linkshed.internal.pipeline.ingest.furniture;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.BitSet;
import java.util.List;

/**
 * Which of a page's lines and links its site repeats. It is all that the other pages have to do
 * with this one's furniture.
 *
 * @param wellKnown whether the site has enough pages to show its template
 * @param common the lines that are furniture if they are short
 * @param veryCommon those that are furniture however long
 * @param sections the middle lines of three that recur together
 * @param targets among the links to other hosts
 */
public record Repeats(
    boolean wellKnown, BitSet common, BitSet veryCommon, BitSet sections, BitSet targets) {
  public long digest() {
    long digest = wellKnown ? 1 : 2;
    for (BitSet set : List.of(common, veryCommon, sections, targets)) {
      digest = HashCommon.murmurHash3(digest + set.length() + 1);
      for (long word : set.toLongArray()) {
        digest = HashCommon.murmurHash3(digest + word);
      }
    }
    return digest;
  }
}
