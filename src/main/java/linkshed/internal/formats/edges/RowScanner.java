package linkshed.internal.formats.edges;

import java.io.IOException;
import linkshed.internal.formats.bytes.Ascii;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.bytes.TextEncoding;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.formats.lists.Cells;

/** Splits a text into rows at CR or LF, except inside quoted cells. */
final class RowScanner {
  private static final int USUAL_ROW = 4096;

  private final TextInput input;
  private final ByteWindow text;
  private final Layout layout;
  private final FileStatistics stats;
  private final Cells quotes;
  private long position;
  private int start;
  private int end;

  RowScanner(TextInput input, Layout layout, FileStatistics stats) {
    this.input = input;
    this.layout = layout;
    this.stats = stats;
    text = input.text();
    quotes = new Cells(layout.separator());
  }

  /** Moves past the headings, and on to the first row that starts at an offset or later. */
  void skipTo(long offset) throws IOException {
    for (int i = 0; i < layout.skippedLines(); i++) {
      text.skipLineBreaks();
      skipLine();
    }
    stats.countLoss(Loss.HEADINGS, offset == 0 ? layout.skippedLines() : 0);
    if (offset > text.position()) {
      text.moveTo(offset - 1);
      skipLine();
    }
  }

  /** Takes the next row if it starts before an offset. */
  boolean next(long before) throws IOException {
    while (text.skipLineBreaks() && text.position() < before) {
      position = text.position();
      int length = measure();
      if (length > Limits.ROW_BYTES) {
        stats.damage(position, "the line is longer than " + (Limits.ROW_BYTES >> 20) + " MB");
        skipLine();
        continue;
      }
      start = text.at();
      end = start + length;
      text.advance(length);
      if (end < text.limit() || !input.isCutShort()) {
        return true;
      }
    }
    if (text.fill(1) == 0 && (input.isCutShort() || input.hasRemainder())) {
      stats.damage(
          text.position(),
          "the compressed data is cut off or corrupt (the byte is of the unpacked text)");
    }
    return false;
  }

  /** The row, decoded. */
  String text() {
    return TextEncoding.lenient(text.bytes(), start, end);
  }

  byte[] bytes() {
    return text.bytes();
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  long position() {
    return position;
  }

  /** The length of the row at the cursor, all of which is buffered unless it is too long. */
  private int measure() throws IOException {
    text.fill(layout.spansLines() ? Limits.ROW_BYTES + 1 : USUAL_ROW);
    int stop = rowEnd();
    if (stop == text.limit()) {
      text.fill(Limits.ROW_BYTES + 1);
      stop = rowEnd();
    }
    return stop - text.at();
  }

  private int rowEnd() {
    byte[] bytes = text.bytes();
    int limit = text.limit();
    boolean spans = layout.spansLines();
    int at = text.at();
    for (; at < limit && !Ascii.isLineBreak(bytes[at]); at++) {
      if (spans && bytes[at] == '"' && (at == text.at() || bytes[at - 1] == layout.separator())) {
        at =
            Math.max(
                at, quotes.closingQuote(bytes, at, Math.min(limit, text.at() + Limits.ROW_BYTES)));
      }
    }
    return at;
  }

  private void skipLine() throws IOException {
    while (text.fill(1) > 0 && !Ascii.isLineBreak(text.bytes()[text.at()])) {
      text.advance(1);
    }
  }
}
