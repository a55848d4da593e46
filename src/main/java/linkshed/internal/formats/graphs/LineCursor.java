package linkshed.internal.formats.graphs;

import java.io.IOException;
import linkshed.internal.formats.bytes.Ascii;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.bytes.TextEncoding;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.input.Limits;
import org.jspecify.annotations.Nullable;

/** The lines of a text, each within the limit for a row. */
final class LineCursor {
  private final TextInput input;
  private final ByteWindow text;
  private long number;

  LineCursor(TextInput input) {
    this.input = input;
    text = input.text();
  }

  /** The first line that is neither empty nor starts with one of the comment signs. */
  static String firstStatement(String head, String commentSigns) {
    return head.lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && commentSigns.indexOf(line.charAt(0)) < 0)
        .findFirst()
        .orElse("");
  }

  /** The next line that is not empty, trimmed; null at the end. */
  @Nullable String next() throws IOException, SyntaxFault {
    while (text.fill(1) > 0) {
      number++;
      int length = 0;
      while (text.fill(length + 1) > length
          && !Ascii.isLineBreak(text.bytes()[text.at() + length])) {
        if (++length > Limits.ROW_BYTES) {
          throw SyntaxFault.tooLong(number);
        }
      }
      String line = TextEncoding.lenient(text.bytes(), text.at(), text.at() + length).strip();
      text.advance(length);
      int end = text.next();
      if (end == '\r' && text.fill(1) > 0 && text.bytes()[text.at()] == '\n') {
        text.advance(1);
      }
      if (end < 0 && input.isCutShort()) {
        throw new SyntaxFault(number, "the compressed data is cut off or corrupt");
      }
      if (!line.isEmpty()) {
        return line;
      }
    }
    return null;
  }

  /** The number of the last line read, from 1. */
  long number() {
    return number;
  }
}
