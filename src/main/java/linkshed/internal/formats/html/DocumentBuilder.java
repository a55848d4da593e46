package linkshed.internal.formats.html;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.input.LineZones;
import linkshed.internal.formats.input.Zone;
import org.jspecify.annotations.Nullable;

/** Gathers a document within the limits. Of several titles, bases or refreshes the first counts. */
public final class DocumentBuilder {
  private final List<HtmlDocument.Anchor> anchors = new ArrayList<>();
  private final List<@Nullable Block> blocks = new ArrayList<>();
  private final BitSet inCode = new BitSet();
  private final StringBuilder robots = new StringBuilder();
  private String title = "";
  private String base = "";
  private String canonical = "";
  private String refresh = "";
  private String language = "";
  private int excessAnchors;
  private int cutLabels;
  private int readings;

  public void setTitle(String text) {
    title = title.isEmpty() ? label(text) : title;
  }

  String title() {
    return title;
  }

  public void setBase(String href) {
    base = base.isEmpty() ? href : base;
  }

  public void setCanonical(String href) {
    canonical = canonical.isEmpty() ? href : canonical;
  }

  void setLanguage(String tag) {
    language = language.isEmpty() && tag.length() <= Limits.LABEL_CHARS ? tag : language;
  }

  public void addMeta(String name, String httpEquiv, String content) {
    if (name.trim().equalsIgnoreCase("robots")) {
      robots.append(content).append(',');
    } else if (refresh.isEmpty() && httpEquiv.trim().equalsIgnoreCase("refresh")) {
      refresh = content;
    } else if (httpEquiv.trim().equalsIgnoreCase("content-language")) {
      setLanguage(content);
    }
  }

  public void addAnchor(String href, String rel, String text, int line) {
    addAnchor(href, rel, text, line, null);
  }

  /** The block places a link that has no text on its line, such as an image. */
  void addAnchor(String href, String rel, String text, int line, @Nullable Block block) {
    add(new HtmlDocument.Anchor(href, rel, label(text), line, Zone.MAIN, false), block);
  }

  public void addFrame(String source, String title, boolean iframe, int line) {
    addFrame(source, title, iframe, line, null);
  }

  void addFrame(String source, String title, boolean iframe, int line, @Nullable Block block) {
    if (!source.isBlank()) {
      add(new HtmlDocument.Anchor(source, "", label(title), line, Zone.MAIN, iframe), block);
    }
  }

  /** Notes that the link just added stands in code. */
  void markLastAsCode() {
    if (excessAnchors == 0) {
      inCode.set(anchors.size() - 1);
    }
  }

  void setReadings(int count) {
    readings = count;
  }

  private void add(HtmlDocument.Anchor anchor, @Nullable Block block) {
    if (anchors.size() < Limits.LINKS_ON_PAGE) {
      anchors.add(anchor);
      blocks.add(block);
    } else {
      excessAnchors++;
    }
  }

  /** For a page whose layout is not known, so that all is main text. */
  public HtmlDocument build(String text, Charset charset) {
    return build(text, LineZones.allMain(), charset);
  }

  HtmlDocument build(String text, MainText main, Charset charset) {
    for (int i = 0; i < anchors.size(); i++) {
      HtmlDocument.Anchor anchor = anchors.get(i);
      Block block = blocks.get(i);
      Zone zone =
          block == null ? main.lines().of(anchor.line()) : main.zoneOf(block, anchor.line());
      anchors.set(i, anchor.in(zone == Zone.MAIN && inCode.get(i) ? Zone.CODE : zone));
    }
    return build(text, main.lines(), charset);
  }

  private HtmlDocument build(String text, LineZones zones, Charset charset) {
    return new HtmlDocument(
        title,
        text,
        zones,
        language,
        canonical,
        base,
        robots.toString(),
        refresh,
        anchors,
        excessAnchors,
        cutLabels,
        readings,
        charset);
  }

  private String label(String text) {
    if (text.length() <= Limits.LABEL_CHARS) {
      return text;
    }
    cutLabels++;
    boolean splitsPair = Character.isLowSurrogate(text.charAt(Limits.LABEL_CHARS));
    return text.substring(0, Limits.LABEL_CHARS - (splitsPair ? 1 : 0));
  }
}
