package linkshed.internal.formats.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import linkshed.internal.formats.bytes.Ascii;
import linkshed.internal.formats.bytes.TextEncoding;
import org.jspecify.annotations.Nullable;

/**
 * Takes a page's title, text and anchors in one pass over its bytes, by the tokenizer's rules in
 * the HTML Standard. It builds no DOM, which is most of a parser's cost: only a {@link BlockTree},
 * from which {@link MainText} tells the content. It departs from a browser in reading {@code
 * noframes} and {@code noscript}, which is where old sites keep their links, and in not letting an
 * unclosed title swallow the page.
 */
public final class HtmlScanner {
  private static final String TOOLBAR_START = " BEGIN WAYBACK TOOLBAR INSERT";
  private static final String TOOLBAR_END = " END WAYBACK TOOLBAR INSERT";

  private final TextBuffer text = new TextBuffer();
  private final Tag tag = new Tag();
  private DocumentBuilder document = new DocumentBuilder();
  private final RubyReadings ruby = new RubyReadings(text);
  private final BlockNames names = new BlockNames();
  private BlockTree blocks = new BlockTree(names);
  private byte[] html = new byte[0];
  private int end;

  /** The href of the open link; null outside a link. */
  private @Nullable String href;

  private String rel = "";
  private String imageText = "";
  private int anchorMark;
  private int lastAnchorEnd;
  private Block anchorBlock = blocks.current();
  private int templateDepth;
  private int templateMark;
  private int svgDepth;
  private boolean inCode;
  private boolean anchorInCode;
  private boolean inNoscript;
  private boolean inNoframes;
  private boolean titlesUnclosed;
  private boolean toolbarSought;

  /** The content type may name the character set. */
  public HtmlDocument read(byte[] bytes, int start, int stop, String contentType) {
    Charset charset = Charsets.of(bytes, start, stop, contentType);
    boolean asIs = charset.equals(UTF_8);
    html =
        asIs
            ? bytes
            : new String(bytes, start, stop - start, Charsets.forDecoding(charset)).getBytes(UTF_8);
    end = asIs ? stop : html.length;
    int at = TextEncoding.skipBom(html, asIs ? start : 0, end);

    document = new DocumentBuilder();
    blocks = new BlockTree(names);
    ruby.clear();
    text.clear(end - at);
    int first = text.mark();
    templateDepth = 0;
    svgDepth = 0;
    inCode = false;
    inNoscript = false;
    inNoframes = false;
    lastAnchorEnd = 0;
    titlesUnclosed = false;
    toolbarSought = false;
    while ((at = text.appendToTag(html, at, end)) < end) {
      at = markup(at);
    }
    ruby.endReading();
    closeAnchor(false);
    text.breakLine();
    blocks.closeAll(text.line());
    document.setReadings(ruby.readings());
    // Browsers send no query in UTF-16.
    return document.build(
        text.since(first),
        new MainText(blocks, text, document.title()),
        charset.name().startsWith("UTF") ? UTF_8 : charset);
  }

  /** Reads the tag or comment at a less-than sign, and returns the index after it. */
  private int markup(int at) {
    int first = at + 1 < end ? html[at + 1] : ' ';
    boolean closes = first == '/';
    int name = closes ? at + 2 : at + 1;
    if (name < end && Ascii.isLetter(html[name])) {
      int after = tag.parse(html, name, end);
      if (after < 0) {
        return end;
      }
      return closes ? endTag(after) : startTag(after);
    } else if (first == '!' && at + 3 < end && html[at + 2] == '-' && html[at + 3] == '-') {
      return afterComment(afterToolbar(at + 4));
    } else if (first == '!' || first == '?' || closes) {
      return Math.min(end, indexOf('>', at) + 1);
    }
    text.appendAll(html, at, at + 1);
    return at + 1;
  }

  private int startTag(int after) {
    Element element = tag.element();
    if (element.isBlock()) {
      block(element, true);
      return after;
    }
    switch (element) {
      case BREAK -> breakLine();
      case HTML -> {
        breakLine();
        document.setLanguage(tag.get("lang"));
        document.setLanguage(tag.get("xml:lang"));
      }
      case RUBY, RUBY_BASE, RUBY_READING -> {
        return ruby.start(element, html, after, end);
      }
      case LINK -> {
        if (tag.get("rel").trim().equalsIgnoreCase("canonical")) {
          document.setCanonical(tag.get("href"));
        }
      }
      case FRAME -> frame(false);
      case IFRAME -> {
        frame(true);
        return rawText(after);
      }
      case NOFRAMES -> {
        inNoframes = true;
        breakLine();
      }
      case HIDDEN, SCRIPT, VERBATIM -> {
        return rawText(after);
      }
      case TITLE -> {
        return title(after);
      }
      case ANCHOR -> openAnchor();
      case CODE -> inCode = true;
      case AREA -> area();
      case IMAGE ->
          imageText = href != null && imageText.isEmpty() ? tag.get("alt").trim() : imageText;
      case BASE -> document.setBase(tag.get("href"));
      // A refresh in noscript or noframes leads to a fallback page, and is no redirect.
      case META ->
          document.addMeta(
              tag.get("name"),
              inNoscript || inNoframes ? "" : tag.get("http-equiv"),
              tag.get("content"));
      case NOSCRIPT -> {
        inNoscript = true;
        text.space();
      }
      case TEMPLATE -> {
        closeAnchor(false);
        templateMark = templateDepth++ == 0 ? text.mark() : templateMark;
      }
      case SVG -> svgDepth += tag.isSelfClosing() ? 0 : 1;
      default -> {}
    }
    return after;
  }

  private int endTag(int after) {
    Element element = tag.element();
    if (element.isBlock()) {
      block(element, false);
      return after;
    }
    switch (element) {
      case BREAK, HTML, FRAME -> breakLine();
      case RUBY, RUBY_BASE, RUBY_READING -> {
        return ruby.end(element, html, after, end);
      }
      case NOFRAMES -> {
        inNoframes = false;
        breakLine();
      }
      case ANCHOR -> closeAnchor(true);
      case CODE -> inCode = false;
      case NOSCRIPT -> {
        inNoscript = false;
        text.space();
      }
      case TEMPLATE -> {
        if (templateDepth > 0 && --templateDepth == 0) {
          text.take(templateMark);
        }
      }
      case SVG -> svgDepth = Math.max(0, svgDepth - 1);
      default -> {}
    }
    return after;
  }

  private void breakLine() {
    ruby.endReading();
    text.breakLine();
  }

  private void block(Element element, boolean starts) {
    breakLine();
    // Old pages often leave a code element open.
    inCode &= element != Element.PARAGRAPH && element != Element.ITEM;
    if (templateDepth > 0) {
      return;
    }
    if (starts) {
      blocks.open(tag, element, text.line());
    } else {
      blocks.close(tag, element, text.line());
    }
    if (href != null && anchorBlock.hasLeftCell()) {
      closeAnchor(false);
    }
  }

  private void area() {
    String target = tag.find("href");
    if (target != null && templateDepth == 0) {
      document.addAnchor(
          target, tag.get("rel"), tag.get("alt").trim(), text.line(), blocks.current());
    }
  }

  private void frame(boolean iframe) {
    if (!iframe) {
      breakLine();
    }
    if (templateDepth == 0) {
      document.addFrame(
          tag.get("src"), tag.get("title").trim(), iframe, text.line(), blocks.current());
    }
  }

  private void openAnchor() {
    closeAnchor(false);
    href = templateDepth == 0 ? tag.find("href") : null;
    rel = tag.get("rel");
    imageText = "";
    anchorInCode = inCode;
    if (href != null && text.mark() == lastAnchorEnd) {
      text.space(); // Links that touch are set apart by a style sheet.
    }
    anchorMark = text.mark();
    anchorBlock = blocks.current();
  }

  private void closeAnchor(boolean byEndTag) {
    if (href != null) {
      // Without its end tag, a link would take in the paragraphs after it, and make them look like
      // a menu.
      String label =
          byEndTag ? text.since(anchorMark).replace('\n', ' ') : text.restOfLine(anchorMark);
      text.countAsLink(anchorMark, byEndTag ? Integer.MAX_VALUE : 1);
      lastAnchorEnd = label.isEmpty() ? lastAnchorEnd : text.mark();
      document.addAnchor(
          href,
          rel,
          label.isEmpty() ? imageText : label,
          text.lineAt(anchorMark),
          label.isEmpty() ? anchorBlock : null);
      if (anchorInCode) {
        document.markLastAsCode();
      }
      href = null;
    }
  }

  private int rawText(int start) {
    if (tag.isSelfClosing()) {
      return start; // XHTML's <script/> holds nothing.
    }
    int found =
        tag.element() == Element.SCRIPT
            ? tag.findScriptEnd(start, end)
            : tag.findEndTag(start, end);
    int stop = found < 0 ? end : found;
    if (tag.element() == Element.VERBATIM) {
      text.space();
      text.appendAll(html, start, stop);
      text.space();
    }
    return stop;
  }

  private int title(int start) {
    if (tag.isSelfClosing()) {
      return start;
    }
    int stop = titlesUnclosed ? -1 : tag.findEndTag(start, end);
    titlesUnclosed = stop < 0;
    stop = titlesUnclosed ? indexOf('<', start) : stop;
    int mark = text.mark();
    text.appendAll(html, start, stop);
    String title = text.take(mark);
    if (svgDepth == 0 && templateDepth == 0) {
      document.setTitle(title);
    }
    return stop;
  }

  /** Skips the Wayback Machine's toolbar, if this comment opens it, into its closing comment. */
  private int afterToolbar(int comment) {
    if (!toolbarSought && Ascii.startsWith(html, comment, end, TOOLBAR_START)) {
      toolbarSought = true;
      for (int at = indexOf('<', comment); at < end; at = indexOf('<', at + 1)) {
        if (Ascii.startsWith(html, at + 4, end, TOOLBAR_END)) {
          return at + 4;
        }
      }
    }
    return comment;
  }

  private int afterComment(int start) {
    for (int at = indexOf('>', start); at < end; at = indexOf('>', at + 1)) {
      int dashes = html[at - 1] == '!' && at - 3 >= start ? at - 1 : at;
      if (html[dashes - 1] == '-' && html[dashes - 2] == '-') {
        return at + 1;
      }
    }
    return end;
  }

  private int indexOf(char wanted, int from) {
    int at = from;
    while (at < end && html[at] != wanted) {
      at++;
    }
    return at;
  }
}
