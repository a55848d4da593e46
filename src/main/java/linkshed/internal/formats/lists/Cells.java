package linkshed.internal.formats.lists;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Cuts a row of UTF-8 bytes into trimmed cells, without making an object for any. Quoting follows
 * RFC 4180, but a quote that does not enclose a whole cell is an ordinary character.
 */
public final class Cells {
  /** As a separator: any run of spaces and tabs. */
  public static final byte BLANKS = ' ';

  private final byte separator;
  private byte[] row = new byte[0];
  private int[] bounds = new int[16];
  private int count;

  public Cells(byte separator) {
    this.separator = separator;
  }

  /** The cells of one line, without the empty ones at its end. */
  public static List<String> of(String line, byte separator) {
    byte[] bytes = line.getBytes(UTF_8);
    Cells cells = new Cells(separator);
    cells.split(bytes, 0, bytes.length);
    return IntStream.range(0, cells.count).mapToObj(cells::text).toList();
  }

  public static String quote(String cell) {
    return '"' + cell.replace("\"", "\"\"") + '"';
  }

  /** Rewrites another style of quoting as RFC 4180's. The pattern's first group is the cell. */
  public static String requote(String line, Pattern quoted) {
    return quoted.matcher(line).replaceAll(cell -> Matcher.quoteReplacement(quote(cell.group(1))));
  }

  /** Takes the next row. Doubled quotes are undone in place. */
  public void split(byte[] bytes, int start, int end) {
    row = bytes;
    count = 0;
    int filled = 0;
    for (int at = start; at < end; at++) {
      while (at < end && isPadding(bytes[at])) {
        at++;
      }
      int close = at < end && bytes[at] == '"' ? closingQuote(bytes, at, end) : -1;
      int next = cellEnd(close < 0 ? at : close, end);
      if (close < 0) {
        add(at, next);
      } else {
        add(at + 1, unquote(at + 1, close));
      }
      filled = length(count - 1) > 0 ? count : filled;
      at = next;
    }
    count = filled;
  }

  /** The index of the quote that closes the cell, or -1 if the cell is not wholly quoted. */
  public int closingQuote(byte[] bytes, int start, int end) {
    for (int at = start + 1; at < end; at++) {
      if (bytes[at] == '\\'
          && at + 1 < end
          && bytes[at + 1] == '"'
          && !endsCell(bytes, at + 2, end)) {
        at++; // Spark, and so the Archives Unleashed Toolkit, escapes with a backslash.
      } else if (bytes[at] == '"') {
        if (at + 1 == end || bytes[at + 1] != '"') {
          return endsCell(bytes, at + 1, end) ? at : -1;
        }
        at++;
      }
    }
    return -1;
  }

  /** The number of cells, up to the last that is not empty. */
  public int count() {
    return count;
  }

  public int start(int cell) {
    return bounds[2 * cell];
  }

  public int length(int cell) {
    return cell < count ? bounds[2 * cell + 1] - bounds[2 * cell] : 0;
  }

  public String text(int cell) {
    return cell < count ? new String(row, start(cell), length(cell), UTF_8) : "";
  }

  private boolean endsCell(byte[] bytes, int from, int end) {
    int at = from;
    while (at < end && separator != BLANKS && isPadding(bytes[at])) {
      at++;
    }
    return at == end || isSeparator(bytes[at]) || bytes[at] == '\n' || bytes[at] == '\r';
  }

  private int cellEnd(int from, int end) {
    int at = from;
    while (at < end && !isSeparator(row[at])) {
      at++;
    }
    return at;
  }

  private boolean isSeparator(byte b) {
    return b == separator || (b == '\t' && separator == BLANKS);
  }

  private boolean isPadding(byte b) {
    return b == ' ' || (b == '\t' && separator != '\t');
  }

  private int unquote(int start, int end) {
    int to = start;
    for (int at = start; at < end; at++) {
      if ((row[at] == '"' || row[at] == '\\') && at + 1 < end && row[at + 1] == '"') {
        at++;
      }
      row[to++] = row[at];
    }
    return to;
  }

  private void add(int from, int to) {
    int start = from;
    int end = to;
    while (start < end && ((row[start] & 0xff) <= ' ' || isNoBreakSpace(start, end))) {
      start += row[start] < 0 ? 2 : 1;
    }
    while (start < end
        && ((row[end - 1] & 0xff) <= ' ' || (end - start > 1 && isNoBreakSpace(end - 2, end)))) {
      end -= row[end - 1] < 0 ? 2 : 1;
    }
    // Tables, ours among them, put an apostrophe before what would start a formula or a quotation.
    if (end - start > 1 && row[start] == '\'' && "=+-@\"".indexOf(row[start + 1]) >= 0) {
      start++;
    }
    if (2 * count == bounds.length) {
      bounds = Arrays.copyOf(bounds, 4 * count);
    }
    bounds[2 * count] = start;
    bounds[2 * count++ + 1] = end;
  }

  private boolean isNoBreakSpace(int at, int end) {
    return row[at] == (byte) 0xc2 && at + 1 < end && row[at + 1] == (byte) 0xa0;
  }
}
