package linkshed.internal.formats.html;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.UnaryOperator;
import linkshed.internal.formats.input.LineZones;
import linkshed.internal.formats.input.Zone;

/**
 * What ingest needs of a page. References are as written, and absent parts are empty.
 *
 * @param text a line for each block of the page
 * @param language as the page declares it
 * @param robots the content of the robots meta tags
 * @param refresh the content of the refresh meta tag
 * @param excessAnchors how many were over the limit, and are not listed
 * @param cutLabels how many titles and anchors were cut
 * @param readings how many ruby readings were left out of the text
 */
public record HtmlDocument(
    String title,
    String text,
    LineZones zones,
    String language,
    String canonical,
    String base,
    String robots,
    String refresh,
    List<Anchor> anchors,
    int excessAnchors,
    int cutLabels,
    int readings,
    Charset charset) {
  /** A link or a frame. An iframe is as often an advertisement as a part of the site. */
  public record Anchor(String href, String rel, String text, int line, Zone zone, boolean iframe) {
    Anchor in(Zone other) {
      return other == zone ? this : new Anchor(href, rel, text, line, other, iframe);
    }
  }

  /** With each reference changed. */
  public HtmlDocument withReferences(UnaryOperator<String> change) {
    return new HtmlDocument(
        title,
        text,
        zones,
        language,
        canonical,
        base,
        robots,
        refresh,
        anchors.stream()
            .map(a -> new Anchor(change.apply(a.href), a.rel, a.text, a.line, a.zone, a.iframe))
            .toList(),
        excessAnchors,
        cutLabels,
        readings,
        charset);
  }
}
