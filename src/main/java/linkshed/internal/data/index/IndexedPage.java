package linkshed.internal.data.index;

import com.ibm.icu.text.BreakIterator;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;

/**
 * A page as the index stores it.
 *
 * @param captured milliseconds since 1970
 * @param text without furniture
 */
public record IndexedPage(
    String url, long captured, String language, String title, String text, ByteBuffer packedLinks) {
  /** The most that is shown on each side of an anchor. */
  private static final int SENTENCE_CHARS = 300;

  public List<IndexedLink> links() {
    return IndexedLink.read(packedLinks, false);
  }

  public List<IndexedLink> votes() {
    return IndexedLink.read(packedLinks, true);
  }

  /** The link's anchor with the words on either side, as far as its line goes. */
  public String around(IndexedLink link) {
    return text.substring(link.start(), link.end());
  }

  /** The sentence that the link stands in; empty for furniture. A very long one is cut. */
  public String sentence(IndexedLink link) {
    if (link.start() == link.end()) {
      return "";
    }
    int anchor = link.start() + Math.max(0, around(link).indexOf(link.anchor()));
    int after = Math.min(link.end(), anchor + link.anchor().length());
    int lineEnd = text.indexOf('\n', after);
    int from = Math.max(text.lastIndexOf('\n', anchor) + 1, anchor - SENTENCE_CHARS);
    String near =
        text.substring(
            from, Math.min(lineEnd < 0 ? text.length() : lineEnd, after + SENTENCE_CHARS));
    BreakIterator sentences = BreakIterator.getSentenceInstance(Locale.ROOT);
    sentences.setText(near);
    int start = anchor - from >= near.length() ? 0 : sentences.preceding(anchor - from + 1);
    int end =
        after - from >= near.length()
            ? near.length()
            : sentences.following(Math.max(0, after - from - 1));
    return near.substring(start, end).strip();
  }
}
