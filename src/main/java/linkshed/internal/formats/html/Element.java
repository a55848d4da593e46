package linkshed.internal.formats.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** The kinds of element that matter for a page's text and links. */
enum Element {
  /** Any other element. Its tags do not separate words. */
  INLINE(""),
  BLOCK(
      "address blockquote body br button caption center dd details dialog dir dl dt fieldset figcaption figure form"
          + " frameset h1 h2 h3 h4 h5 h6 head hgroup hr html legend li menu optgroup option p pre"
          + " select summary table tbody td tfoot th thead tr"),
  /** A block whose class, id or role may show it to be furniture. */
  CONTAINER("div ul ol section header aside"),
  /** A block that is furniture by its name. */
  LANDMARK("nav footer"),
  /** A block that is content, whatever is still open around it. */
  MAIN("main article"),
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

  /** Looks up a tag name, ignoring case, without allocating a string. */
  static Element named(byte[] html, int start, int end) {
    return ELEMENTS[slot(hash(html, start, end))];
  }

  static long hash(byte[] html, int start, int end) {
    long hash = 0;
    for (int at = start; at < end; at++) {
      hash = (hash + (html[at] | 0x20)) * 0x9e3779b97f4a7c15L;
    }
    return hash;
  }

  private static int slot(long hash) {
    int slot = (int) (hash >>> (Long.SIZE - SLOT_BITS));
    while (HASHES[slot] != hash && HASHES[slot] != 0) {
      slot = (slot + 1) % HASHES.length;
    }
    return slot;
  }
}
