package linkshed.internal.formats.lists;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.formats.bytes.TextEncoding;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Reads the small lists that people write or save from a spreadsheet: seeds, roots, terms, truth.
 */
public final class ListFile {
  private static final int MAX_BYTES = 1 << 30;
  static final int HEADER_DEPTH = 6;
  static final byte[] SEPARATORS = {'\t', ';', ',', '|'};
  private static final Pattern NAME_HEADER =
      Pattern.compile(
          "(?i)((seed|root)[ _-]?)?(page|url|uri|node|host|domain)s?|(seed|root|term|keyword)s?|address");
  private static final Pattern GROUP_HEADER =
      Pattern.compile("(?i)(group|label|community|class|cluster|category|truth)([ _-]?id)?");
  private static final Pattern EMPTY_ROW =
      Pattern.compile("[\\h,;|\"\\x1a]*|(?i)\"?sep=.\"?|```\\w*");

  /** A few lines and an empty one, above the header of a single column. */
  private static final Pattern TITLE =
      Pattern.compile("\\A(?:.++(?>\\R)){1,3}(?>\\R)+(?=(?:" + NAME_HEADER + ")\\R)");

  /** Chinese or Cyrillic misread as windows-1252 has such runs, and no western word does. */
  private static final Pattern OTHER_CODE_PAGE =
      Pattern.compile("[\\u00a1-\\u00ff\\u0152-\\u0192\\ufffd]{4}");

  private ListFile() {}

  /**
   * One entry for each line, in order. An entry may hold commas and spaces: a line is cut into
   * columns only at tabs, or where a header, a quoted cell or trailing separators show a table.
   */
  public static List<String> entries(Configuration conf, Path file) throws IOException {
    return names(text(conf, file));
  }

  /** As {@link #entries}, from the file's text. */
  public static List<String> names(String text) {
    List<String> lines = lines(text);
    for (byte separator : SEPARATORS) {
      if (isTable(lines, separator)) {
        return firstColumn(split(lines, separator));
      }
    }
    return firstColumn(split(lines, (byte) '\t'));
  }

  /**
   * The cells of each line, without a header. If a header names page and group columns, only those
   * two are returned. No row is empty, but a faulty one may have a single cell.
   */
  public static List<List<String>> rows(Configuration conf, Path file) throws IOException {
    List<List<String>> rows = cells(conf, file);
    for (int i = 0; i < Math.min(rows.size(), HEADER_DEPTH); i++) {
      int group = column(rows.get(i), GROUP_HEADER);
      int name = column(rows.get(i), NAME_HEADER);
      if (name < 0 && group >= 0) {
        name = column(rows.get(i), Pattern.compile("(?i)id|name"));
      }
      if (name >= 0 && (group >= 0 || (i == 0 && rows.get(i).size() > 1))) {
        return select(
            rows.subList(i + 1, rows.size()), name, group >= 0 ? group : name == 0 ? 1 : 0);
      }
    }
    // Lines of one cell above the first row are a title, unless there is no row at all.
    List<List<String>> untitled = rows.stream().dropWhile(row -> row.size() < 2).toList();
    return untitled.isEmpty() ? rows : untitled;
  }

  /** Every line's cells, cut at the separator that most lines have. */
  static List<List<String>> cells(Configuration conf, Path file) throws IOException {
    List<String> lines = lines(conf, file);
    byte best = Cells.BLANKS;
    long most = 0;
    List<String> sample = lines.subList(0, Math.min(lines.size(), 1000));
    for (byte separator : SEPARATORS) {
      long cut = split(sample, separator).stream().filter(row -> row.size() > 1).count();
      if (cut > most && cut * 2 >= sample.size()) {
        best = separator;
        most = cut;
      }
    }
    return split(lines, best);
  }

  private static List<List<String>> select(List<List<String>> rows, int name, int group) {
    return rows.stream()
        .map(
            row ->
                IntStream.of(name, group).filter(i -> i < row.size()).mapToObj(row::get).toList())
        .filter(row -> !row.isEmpty())
        .toList();
  }

  private static boolean isTable(List<String> lines, byte separator) {
    String mark = Character.toString(separator);
    if (lines.stream().allMatch(line -> line.endsWith(mark))
        || (separator == '\t' && lines.stream().anyMatch(line -> line.contains(mark)))) {
      return true;
    }
    return lines.stream().anyMatch(line -> line.startsWith("\"") && line.contains("\"" + mark))
        || lines.stream()
            .limit(HEADER_DEPTH)
            .map(line -> Cells.of(line, separator))
            .anyMatch(row -> row.size() > 1 && column(row, NAME_HEADER) >= 0);
  }

  private static List<String> firstColumn(List<List<String>> rows) {
    int first = 0;
    int name = -1;
    for (int i = 0; i < Math.min(rows.size() - 1, HEADER_DEPTH) && name < 0; i++) {
      // Only a table can have a title above its header; in a plain list those lines are entries.
      if (i == 0 || (rows.get(i).size() > 1 && rows.get(0).size() == 1)) {
        name = column(rows.get(i), NAME_HEADER);
        first = name < 0 ? 0 : i + 1;
      }
    }
    int skipped = Math.max(name, 0);
    int span = name < 0 ? Integer.MAX_VALUE : 1;
    return rows.subList(first, rows.size()).stream()
        .flatMap(
            row -> row.stream().skip(skipped).limit(span).filter(cell -> !cell.isEmpty()).limit(1))
        .toList();
  }

  static int column(List<String> row, Pattern header) {
    return IntStream.range(0, row.size())
        .filter(i -> header.matcher(row.get(i)).matches())
        .findFirst()
        .orElse(-1);
  }

  private static List<List<String>> split(List<String> lines, byte separator) {
    return lines.stream()
        .map(line -> Cells.of(line, separator))
        .filter(row -> !row.isEmpty())
        .toList();
  }

  static List<String> lines(Configuration conf, Path file) throws IOException {
    return lines(text(conf, file));
  }

  private static List<String> lines(String text) {
    return TITLE.matcher(text).replaceFirst("").lines().filter(ListFile::hasContent).toList();
  }

  /** False for an empty row and for a comment. */
  static boolean hasContent(String line) {
    return !EMPTY_ROW.matcher(line).matches() && !line.stripLeading().startsWith("#");
  }

  /** All of a file, in whatever usual encoding it was saved. */
  public static String text(Configuration conf, Path file) throws IOException {
    byte[] bytes;
    try (InputStream in = file.getFileSystem(conf).open(file)) {
      bytes = in.readNBytes(MAX_BYTES);
      if (in.read() >= 0) {
        throw new UsageException(file + " is over 1 GB, too long for a list; check the path");
      }
    } catch (FileNotFoundException e) {
      throw new UsageException(file + ": no such file, or not readable; check the path", e);
    }
    TextEncoding encoding = TextEncoding.of(bytes, bytes.length);
    String text = encoding.decode(bytes, bytes.length);
    if (text.indexOf('\0') >= 0) {
      throw new UsageException(file + " is not a text file; save it as CSV or plain text");
    }
    if (!encoding.isWide()
        && !TextEncoding.isUtf8(bytes, 0, bytes.length)
        && OTHER_CODE_PAGE.matcher(text).find()) {
      throw new UsageException(file + " is in neither UTF-8 nor windows-1252; save it as UTF-8");
    }
    return text.replace("\ufeff", "");
  }
}
