package linkshed.internal.formats.edges;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linkshed.internal.formats.lists.Cells;
import linkshed.internal.formats.urls.Urls;

/** A text's first non-empty lines, from which its separator is inferred. */
final class HeadLines {
  static final byte[] SEPARATORS = {'\t', ';', ',', '|', Cells.BLANKS};

  static final int MAX_LINES = 64;
  private static final int MAX_SCANNED = 2000;
  private static final int SHOWN_CHARS = 100;

  /** A row, how many lines come before it, and how many before the next. */
  record Line(int number, int next, String text) {}

  private final List<Line> lines = new ArrayList<>();
  private final List<String> comments = new ArrayList<>();
  private final Map<Byte, RowSample> samples = new HashMap<>();
  private final Notation notation;

  /** Comments and rows of bare separators are passed over. */
  HeadLines(String text) {
    List<String> all = text.lines().filter(line -> !line.isEmpty()).limit(MAX_SCANNED).toList();
    for (int number = 0, next; number < all.size() && lines.size() < MAX_LINES; number = next) {
      next = rowEnd(all, number);
      String line = String.join(" ", all.subList(number, next));
      if (isEmptyRow(line)
          || isFence(line)
          || line.startsWith("sep=")
          || line.startsWith("\"sep=")) {
        continue;
      }
      if ((!isComment(line.strip().charAt(0)) && !line.startsWith("\"#"))
          || isNumberedHeader(line)) {
        lines.add(new Line(number, next, line));
      } else if (lines.isEmpty()) {
        comments.add(line.strip());
      }
    }
    notation = Notation.of(lines.stream().map(Line::text).toList());
  }

  /** Ahrefs' header starts with "#", for its row numbers, and so looks like a comment. */
  private static boolean isNumberedHeader(String line) {
    return line.matches("(?is)\"?#\"?[\t,;].*referring page.*");
  }

  /** Whether a line is the Markdown fence around a pasted table. */
  static boolean isFence(String line) {
    return line.startsWith("```");
  }

  static boolean isComment(int first) {
    return first == '#' || first == '%';
  }

  /** The comments above the first line. */
  List<String> comments() {
    return comments;
  }

  Notation notation() {
    return notation;
  }

  /** A line as a message quotes it. */
  String quoted(int index) {
    String text = lines.get(index).text().strip();
    return "'"
        + (text.length() > SHOWN_CHARS ? text.substring(0, SHOWN_CHARS) + "..." : text)
        + "'";
  }

  List<Line> lines() {
    return lines;
  }

  /** The lines split into cells. */
  RowSample split(byte separator) {
    return samples.computeIfAbsent(
        separator,
        unknown ->
            new RowSample(
                lines.stream()
                    .map(line -> Cells.of(notation.rewrite(line.text), separator))
                    .toList()));
  }

  /**
   * The first of {@link #SEPARATORS} that splits nearly every row; empty if none splits half. URLs
   * may hold commas and semicolons, so one that yields two URLs in a row is preferred.
   */
  Optional<Byte> separator() {
    Byte best = null;
    double bestScore = 0;
    for (byte separator : SEPARATORS) {
      List<List<String>> rows = split(separator).rows();
      // The first row may be a title.
      rows = rows.size() > 1 ? rows.subList(1, rows.size()) : rows;
      double cut = RowSample.share(rows, row -> row.size() > 1);
      if (separator == '\t' && cut >= 0.8) {
        return Optional.of(separator);
      }
      boolean pairs =
          RowSample.share(rows, row -> row.stream().filter(Urls::isAbsolute).count() > 1) >= 0.5;
      double score = cut < 0.5 ? 0 : Math.min(cut, 0.8) + (pairs ? 1 : 0);
      if (score > bestScore) {
        best = separator;
        bestScore = score;
      }
    }
    return Optional.ofNullable(best);
  }

  /** The line after a row. A row spans several lines if a quoted cell holds line breaks. */
  private static int rowEnd(List<String> all, int first) {
    if (hasOpenQuote(all.get(first))
        && (all.get(first).contains(",\"")
            || all.get(first).contains(";\"")
            || all.get(first).contains("\t\""))) {
      for (int last = first + 1; last < all.size(); last++) {
        if (hasOpenQuote(all.get(last))) {
          return last + 1;
        }
      }
    }
    return first + 1;
  }

  private static boolean hasOpenQuote(String line) {
    return line.replace("\\\"", "").chars().filter(c -> c == '"').count() % 2 == 1;
  }

  private static boolean isEmptyRow(String line) {
    return line.isBlank() || line.chars().allMatch(c -> c <= ' ' || ",;|\"".indexOf(c) >= 0);
  }
}
