package linkshed.internal.formats.lists;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.formats.urls.Hosts;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * The user's coding of pages or sites: the first column names one, and each other column is a tag.
 *
 * @param heading of the first column; empty if the file has no header
 * @param rows a name, and then its values as far as the last that it has
 */
public record TagsFile(String heading, List<String> tags, List<List<String>> rows) {
  static final int MAX_TAGS = 200;

  /** The most lines that a quoted cell may span. */
  private static final int CELL_LINES = 50;

  private static final Pattern HEADING =
      Pattern.compile("(?i)(page|url|site|website|host|domain|node|name|id|label|prefix)s?");
  private static final Pattern OPEN_QUOTE = Pattern.compile("(^|[,;|\\t])\"(?:[^\"]|\"\")*+$");

  /** Whether a name is a node, in which case the first row is data and not a header. */
  @FunctionalInterface
  public interface KnownNames {
    boolean has(String name) throws IOException;
  }

  public static TagsFile read(Configuration conf, Path file, KnownNames nodes) throws IOException {
    List<List<String>> rows = cells(joinQuoted(ListFile.lines(conf, file), " "));
    if (rows.isEmpty()) {
      throw new UsageException(
          file
              + " has no tags; name a page or site in the first column, and give each tag a column of its own, with commas or tabs between them");
    }
    boolean headed = isHeader(rows.get(0), nodes);
    int width = rows.stream().mapToInt(List::size).max().orElseThrow();
    List<String> header = headed ? rows.get(0) : List.of("");
    List<List<String>> body =
        rows.stream().skip(headed ? 1 : 0).filter(row -> !row.get(0).isEmpty()).toList();
    for (List<String> row : body) {
      if (headed && row.size() > header.size()) {
        throw new UsageException(
            file
                + ": the row of '"
                + row.get(0)
                + "' has more cells than the header; head every column, and put quotes around a value that holds a comma");
      }
    }
    if (body.isEmpty() || width - 1 > MAX_TAGS) {
      throw new UsageException(
          file
              + (body.isEmpty()
                  ? " has only a header; add a row for each page or site"
                  : " has over " + MAX_TAGS + " tags; leave some columns out"));
    }
    return new TagsFile(header.get(0), tagNames(header, width), body);
  }

  static boolean isHeader(List<String> row, KnownNames nodes) throws IOException {
    String first = row.get(0);
    return first.isEmpty()
        || HEADING.matcher(first).matches()
        || !(Hosts.ofAnyName(first) != null || nodes.has(first));
  }

  /** A column without a heading gets a number. */
  static List<String> tagNames(List<String> header, int width) {
    return IntStream.range(1, width)
        .mapToObj(
            column ->
                column < header.size() && !header.get(column).isEmpty()
                    ? header.get(column)
                    : width == 2 ? "tag" : "tag" + column)
        .toList();
  }

  /** Lines of one cell at the top are a title. */
  private static List<List<String>> cells(List<String> lines) {
    return separator(lines).stream()
        .flatMap(separator -> lines.stream().map(line -> Cells.of(line, separator)))
        .filter(row -> !row.isEmpty())
        .dropWhile(row -> row.size() < 2)
        .toList();
  }

  /**
   * The one that most lines have. It counts even before an empty cell, as most rows may have no
   * tags.
   */
  static Optional<Byte> separator(List<String> lines) {
    Optional<Byte> best = Optional.empty();
    long most = 0;
    for (byte separator : ListFile.SEPARATORS) {
      String mark = Character.toString(separator);
      long marked = lines.stream().limit(1000).filter(line -> line.contains(mark)).count();
      if (marked > most) {
        best = Optional.of(separator);
        most = marked;
      }
    }
    return best;
  }

  /** A spreadsheet's cell of notes may hold line breaks. */
  static List<String> joinQuoted(List<String> lines, String between) {
    List<String> rows = new ArrayList<>();
    int next = 0;
    while (next < lines.size()) {
      String row = lines.get(next);
      int end = next + 1;
      while (isOpen(row) && end < Math.min(lines.size(), next + CELL_LINES)) {
        row += between + lines.get(end++);
      }
      rows.add(isOpen(row) ? lines.get(next) : row);
      next = isOpen(row) ? next + 1 : end;
    }
    return rows;
  }

  private static boolean isOpen(String row) {
    return row.chars().filter(c -> c == '"').count() % 2 == 1 && OPEN_QUOTE.matcher(row).find();
  }
}
