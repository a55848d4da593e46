package linkshed.internal.formats.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Writes a tab-separated table that spreadsheets and CSV readers open safely. Nothing is quoted.
 */
public final class Table implements Closeable {
  private static final int FLUSH_CHARS = 1 << 15;

  private final OutputStream out;
  private final StringBuilder pending = new StringBuilder();

  public Table(OutputStream out, String... header) throws IOException {
    this.out = out;
    for (String column : header) {
      text(column);
    }
    endRow();
  }

  public Table text(String value) {
    int start = pending.length();
    pending.append(inert(value));
    for (int i = start; i < pending.length(); i++) {
      char c = pending.charAt(i);
      if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
        pending.setCharAt(i, ' ');
      }
    }
    pending.append('\t');
    return this;
  }

  /**
   * Puts an apostrophe before a formula, which a spreadsheet would run, and before a quotation
   * mark, at which a CSV reader would start a quoted cell and swallow the tabs and rows after it.
   */
  public static String inert(String value) {
    return needsGuard(value) ? "'" + value : value;
  }

  public Table number(long value) {
    pending.append(value).append('\t');
    return this;
  }

  public Table score(double value) {
    Decimals.append(pending, value).append('\t');
    return this;
  }

  public void endRow() throws IOException {
    pending.setCharAt(pending.length() - 1, '\n');
    if (pending.length() > FLUSH_CHARS) {
      flush();
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
    }
  }

  private void flush() throws IOException {
    out.write(pending.toString().getBytes(UTF_8));
    pending.setLength(0);
  }

  /** Spreadsheets look behind leading spaces too. */
  private static boolean needsGuard(String value) {
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c > ' ' && !Character.isISOControl(c)) {
        return c == '"' || c == '=' || c == '+' || c == '-' || c == '@';
      }
    }
    return false;
  }
}
