package linkshed.internal.data.index;

import java.nio.ByteBuffer;
import java.util.List;

/**
 * A page as the index stores it.
 *
 * @param captured milliseconds since 1970
 * @param text without furniture
 */
public record IndexedPage(
    String url, long captured, String language, String title, String text, ByteBuffer packedLinks) {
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
}
