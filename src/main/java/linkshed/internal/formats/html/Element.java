package linkshed.internal.formats.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/** The kinds of element that matter for a page's text and links. */
enum Element {
  /** Any other element. Its tags do not separate words. */
  INLINE(""),
  /** Ends a line, and holds nothing that we track. */
  BREAK("body br frameset head hr"),
  HTML("html"),
  /** Any block that is not named below. The blocks run from here to {@link #ASIDE}. */
  BLOCK("address blockquote caption details fieldset figure hgroup legend optgroup summary"),
  PARAGRAPH("p"),
  PREFORMATTED("pre"),
  HEADLINE("h1"),
  HEADING("h2 h3 h4 h5 h6"),
  LIST("dir dl menu ol ul"),
  ITEM("dd dt li option"),
  TABLE("table"),
  ROW_GROUP("tbody tfoot thead"),
  ROW("tr"),
  CELL("td th"),
  /** A block that lays out the page, and has no meaning of its own. */
  BOX("center div form header"),
  SECTION("article section"),
  MAIN("main"),
  /** A block that is furniture by its name. */
  LANDMARK("footer nav"),
  /** A block that its name sets beside the text. */
  ASIDE("aside button dialog figcaption select"),
  CODE("code"),
  RUBY("ruby"),
  RUBY_BASE("rb"),
  /** How the text before it is read aloud, or the brackets round that. */
  RUBY_READING("rp rt rtc"),
  LINK("link"),
  /** Raw text that is not displayed. */
  HIDDEN("style noembed"),
  SCRIPT("script"),
  IFRAME("iframe"),
  FRAME("frame"),
  NOFRAMES("noframes"),
  /** Raw text that is displayed. */
  VERBATIM("textarea xmp"),
  ANCHOR("a"),
  AREA("area"),
  IMAGE("img"),
  BASE("base"),
  META("meta"),
  TITLE("title"),
  NOSCRIPT("noscript"),
  TEMPLATE("template"),
  SVG("svg");

  private static final Set<Element> BLOCKS = EnumSet.range(BLOCK, ASIDE);
  private static final int SLOT_BITS = 9;
  private static final long[] HASHES = new long[1 << SLOT_BITS];
  private static final Element[] ELEMENTS = new Element[1 << SLOT_BITS];

  static {
    Arrays.fill(ELEMENTS, INLINE);
    for (Element element : values()) {
      for (String name : element.names.split(" ", 0)) {
        long hash = hash(name.getBytes(UTF_8), 0, name.length());
        int slot = slot(hash);
        HASHES[slot] = hash;
        ELEMENTS[slot] = element;
      }
    }
  }

  private final String names;

  Element(String names) {
    this.names = names;
  }

  /** Whether the {@link BlockTree} tracks it. */
  boolean isBlock() {
    return BLOCKS.contains(this);
  }

  boolean isHeading() {
    return this == HEADLINE || this == HEADING;
  }

  /** Looks up a tag name, ignoring case, without allocating a string. */
  static Element named(byte[] html, int start, int end) {
    return ELEMENTS[slot(hash(html, start, end))];
  }

  static long hash(byte[] html, int start, int end) {
    long hash = 0;
    for (int at = start; at < end; at++) {
      hash = extend(hash, html[at]);
    }
    return hash;
  }

  /** The hash of a name with one more letter. */
  static long extend(long hash, byte letter) {
    return (hash + (letter | 0x20)) * 0x9e3779b97f4a7c15L;
  }

  private static int slot(long hash) {
    int slot = (int) (hash >>> (Long.SIZE - SLOT_BITS));
    while (HASHES[slot] != hash && HASHES[slot] != 0) {
      slot = (slot + 1) % HASHES.length;
    }
    return slot;
  }
}
