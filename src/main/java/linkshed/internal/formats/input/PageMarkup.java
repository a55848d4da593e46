package linkshed.internal.formats.input;

import java.util.List;
import linkshed.internal.records.PageReferences;

/**
 * What a page's HTML says beside its text and links.
 *
 * @param links one for each of the page's links
 * @param language as the page declares it, or empty
 * @param canonical the URL of its rel=canonical, or empty
 */
public record PageMarkup(
    LineZones zones,
    List<LinkPlace> links,
    String language,
    String canonical,
    PageReferences references) {
  /** The line of the text on which a link stands, and its zone. */
  public record LinkPlace(int line, Zone zone) {}
}
