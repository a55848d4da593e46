package linkshed.internal.formats.html;

/**
 * Takes ruby readings out of the text, where they would part the characters of a word. Their end
 * tags are optional. White space between the parts of a ruby only indents the source, and goes too.
 */
final class RubyReadings {
  private static final int NONE = -1;

  private final TextBuffer text;

  /** Where the open reading starts in the text. */
  private int mark = NONE;

  private int readings;

  RubyReadings(TextBuffer text) {
    this.text = text;
  }

  void clear() {
    mark = NONE;
    readings = 0;
  }

  /** Takes a start tag, and gives the index from which to read on. */
  int start(Element element, byte[] html, int after, int end) {
    endReading();
    if (element != Element.RUBY_READING) {
      return skipSpace(html, after, end);
    }
    text.closeUp();
    mark = text.mark();
    return after;
  }

  /** As {@link #start}, for an end tag. */
  int end(Element element, byte[] html, int after, int end) {
    endReading();
    return element != Element.RUBY && text.closeUp() ? skipSpace(html, after, end) : after;
  }

  void endReading() {
    if (mark != NONE) {
      // A bracket alone is no reading.
      readings += text.take(mark).codePoints().anyMatch(Character::isLetter) ? 1 : 0;
      mark = NONE;
    }
  }

  int readings() {
    return readings;
  }

  private static int skipSpace(byte[] html, int from, int end) {
    int at = from;
    while (at < end && Tag.isSpace(html[at])) {
      at++;
    }
    return at;
  }
}
