package linkshed.internal.formats.input;

import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the dates that lists of links have: ISO 8601, bare digits, Unix time, and a spreadsheet's
 * unambiguous forms.
 */
public final class LinkDates {
  private static final Pattern CALENDAR =
      Pattern.compile(
          "(19|20)\\d\\d((0[1-9]|1[012])((0[1-9]|[12]\\d|3[01])(([01]\\d|2[0-3])([0-5]\\d){0,2})?)?)?|1\\d{3}");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/](0?[1-9]|1[012])(?:[-/](0?[1-9]|[12]\\d|3[01])([T ].*)?)?");
  private static final Pattern DAY_FIRST =
      Pattern.compile(
          "(\\d\\d?)(?:\\.(\\d\\d?)\\.|[- ](\\p{Alpha}{3})\\p{Alpha}*+[- ])(\\d{4})( .*)?");
  private static final Pattern MONTH_FIRST =
      Pattern.compile("(\\p{Alpha}{3})\\p{Alpha}*+\\.? (\\d\\d?),? (\\d{4})( .*)?");
  private static final Pattern SLASHED =
      Pattern.compile("\\d\\d?[-/.]\\d\\d?[-/.](\\d\\d){1,2}( .*)?");
  private static final Pattern UNIX =
      Pattern.compile("\\d{9,19}(\\.\\d*)?|\\d(\\.\\d+)?[eE]\\+?\\d\\d?");
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

  /** Unix seconds from 1973 to 2100. Smaller numbers are as likely to be counts. */
  private static final double FIRST_SECOND = 1e8;

  private static final double LAST_SECOND = 4.1e9;

  private LinkDates() {}

  /**
   * Whether a cell is plainly a date, even one such as 01/02/2009 that cannot be read. A bare year
   * or month could be a count.
   */
  public static boolean isDate(String cell) {
    return SLASHED.matcher(cell).matches()
        || (cell.length() > "200910".length()
            && !cell.matches("\\d{4,6}\\.0*")
            && first(cell).isPresent());
  }

  /** The first millisecond of a date. */
  static OptionalLong first(String text) {
    String date = standard(text);
    return date == null ? unix(text) : OptionalLong.of(Timestamps.lenient(date));
  }

  /** The last millisecond of a year, month or day; a moment is its own. */
  static OptionalLong last(String text) {
    String date = standard(text);
    try {
      return date == null || date.length() > "20091027".length()
          ? first(text)
          : OptionalLong.of(Timestamps.endOf(date));
    } catch (IllegalArgumentException e) {
      return OptionalLong.empty();
    }
  }

  /** Rewrites a calendar date in a form that {@link Timestamps} reads; null for anything else. */
  private static @Nullable String standard(String text) {
    String whole = text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    if (CALENDAR.matcher(whole).matches()) {
      return whole;
    }
    Matcher date = YEAR_FIRST.matcher(text);
    if (date.matches()) {
      return join(date.group(1), Integer.parseInt(date.group(2)), date.group(3), date.group(4));
    }
    if (date.usePattern(DAY_FIRST).matches()) {
      return join(
          date.group(4),
          date.group(2) != null ? Integer.parseInt(date.group(2)) : month(date.group(3)),
          date.group(1),
          date.group(5));
    }
    return date.usePattern(MONTH_FIRST).matches()
        ? join(date.group(3), month(date.group(1)), date.group(2), date.group(4))
        : null;
  }

  private static int month(String name) {
    return 1 + MONTHS.indexOf(name.toLowerCase(Locale.ROOT));
  }

  private static @Nullable String join(
      String year, int month, @Nullable String day, @Nullable String time) {
    if (month < 1 || month > MONTHS.size()) {
      return null;
    }
    return year
        + (month < 10 ? "0" : "")
        + month
        + (day == null ? "" : day.length() == 1 ? "0" + day : day)
        + (time == null ? "" : time);
  }

  /** Unix time in seconds, milliseconds, microseconds or nanoseconds. */
  private static OptionalLong unix(String text) {
    double value = UNIX.matcher(text).matches() ? Double.parseDouble(text) : 0;
    for (double unit = 1; unit <= 1e9; unit *= 1000) {
      if (value >= FIRST_SECOND * unit && value <= LAST_SECOND * unit) {
        return OptionalLong.of(Math.round(value * 1000 / unit));
      }
    }
    return OptionalLong.empty();
  }
}
