package linkshed.internal.tools.links;

import java.util.Optional;

/**
 * All links that have the same source, target and anchor text.
 *
 * @param vote false for a site's own menus and for small print
 * @param origin the first captured page that holds one; none for a link of an edge list
 */
public record LinkRow(
    String source,
    String target,
    String anchor,
    long count,
    boolean vote,
    Optional<Origin> origin) {
  /**
   * @param captured milliseconds since 1970
   * @param context the sentence that holds the anchor, or empty for a link in a menu
   */
  public record Origin(String page, String title, long captured, String context) {}

  LinkRow plus(LinkRow same) {
    return new LinkRow(source, target, anchor, count + same.count, vote, origin);
  }
}
