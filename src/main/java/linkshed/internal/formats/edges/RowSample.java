package linkshed.internal.formats.edges;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import linkshed.internal.formats.input.LinkCounts;
import linkshed.internal.formats.urls.Urls;

/** A file's first rows as cells, with tests that tolerate a few damaged rows. */
record RowSample(List<List<String>> rows) {
  /** The share of rows that must agree, as a few may be damaged. */
  private static final double MOST = 0.8;

  private static final Pattern HOST_AND_PATH =
      Pattern.compile(
          "(?:[\\p{L}\\d_-]++\\.)++\\p{L}[\\p{L}\\d-]++(?::\\d++)?(?:/.*)?|\\d{1,3}(?:\\.\\d{1,3}){3}");

  static <T> double share(List<T> all, Predicate<T> test) {
    return all.stream().filter(test).count() / (double) Math.max(1, all.size());
  }

  static <T> boolean most(List<T> all, Predicate<T> test) {
    double share = share(all, test);
    // In a short file a single damaged row is a large share.
    return share >= MOST || (share > 0.5 && Math.round((1 - share) * all.size()) == 1);
  }

  /** A URL, or what has the form of a host and perhaps a path. */
  static boolean isAddress(String cell) {
    return Urls.isAbsolute(cell) || HOST_AND_PATH.matcher(cell).matches();
  }

  boolean most(Predicate<List<String>> test) {
    return most(rows, test);
  }

  /** Whether most rows have such a cell in a column. */
  boolean holds(int column, Predicate<String> test) {
    return most(row -> column < row.size() && test.test(row.get(column)));
  }

  /** A column's cells that are not empty. */
  List<String> column(int column) {
    return rows.stream()
        .filter(row -> column < row.size() && !row.get(column).isEmpty())
        .map(row -> row.get(column))
        .toList();
  }

  /** Whether a column has more text than numbers. */
  boolean isText(int column) {
    return share(column(column), cell -> !LinkCounts.isNumber(cell) && !LinkCounts.isMissing(cell))
        > 0.5;
  }

  boolean isDistinct(int column) {
    return Set.copyOf(column(column)).size() == rows.size();
  }

  int size() {
    return rows.size();
  }

  RowSample from(int first) {
    return new RowSample(rows.subList(first, rows.size()));
  }
}
