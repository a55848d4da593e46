package linkshed.internal.formats.input;

import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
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
      Pattern.compile(
          "(\\d{4})(?:[-/]|\\. ?(?=\\d+\\.))(0?[1-9]|1[012])(?:[-/.] ?(\\d\\d?)\\.?([T ,].*)?)?");
  private static final Pattern COMPACT =
      Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)([T ,]\\d.*)");
  private static final Pattern DAY_FIRST =
      Pattern.compile(
          "(?:\\p{Alpha}++, )?(\\d\\d?)[- ](\\p{Alpha}{3})\\p{Alpha}*+[- ](\\d{4}|\\d\\d)([ ,].*)?");
  private static final Pattern MONTH_FIRST =
      Pattern.compile(
          "(?:\\p{Alpha}++, )?(\\p{Alpha}{3})\\p{Alpha}*+\\.? (\\d\\d?),? (\\d{4})([ ,].*)?");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)[,T\\h]++(\\d\\d?)([:.]\\d\\d(?:[:.]\\d\\d)?)(\\.\\d++)?\\h?(?:([ap])\\.?m\\b\\.?)?(.*)");
  private static final Pattern UNIX =
      Pattern.compile("\\d{9,19}(\\.\\d*)?|\\d(\\.\\d+)?[eE]\\+?\\d\\d?");
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

  /** Unix seconds from 1973 to 2100. Smaller numbers are as likely to be counts. */
  private static final double FIRST_SECOND = 1e8;

  private static final double LAST_SECOND = 4.1e9;

  /** As in POSIX, years of two digits run from 1969 to 2068. */
  private static final int FIRST_SHORT_YEAR = 69;

  private LinkDates() {}

  /**
   * Whether a cell is plainly a date, even one such as 01/02/2009 that cannot be read by itself. A
   * bare year or month could be a count.
   */
  public static boolean isDate(String cell) {
    return NumericDate.parse(cell) != null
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
    if (date.matches() || date.usePattern(COMPACT).matches()) {
      return join(date.group(1), Integer.parseInt(date.group(2)), date.group(3), date.group(4));
    }
    NumericDate numeric = NumericDate.parse(text);
    if (numeric != null) {
      return numeric.standard();
    }
    if (date.usePattern(DAY_FIRST).matches()) {
      return join(date.group(3), month(date.group(2)), date.group(1), date.group(4));
    }
    return date.usePattern(MONTH_FIRST).matches()
        ? join(date.group(3), month(date.group(1)), date.group(2), date.group(4))
        : null;
  }

  private static int month(String name) {
    return 1 + MONTHS.indexOf(name.toLowerCase(Locale.ROOT));
  }

  /** The date as bare digits, and then its time; null if the calendar has no such day. */
  static @Nullable String join(
      String year, int month, @Nullable String day, @Nullable String time) {
    int number = Integer.parseInt(year);
    number += year.length() > 2 ? 0 : number < FIRST_SHORT_YEAR ? 2000 : 1900;
    if (number < 1000
        || month < 1
        || month > MONTHS.size()
        || (day != null && !YearMonth.of(number, month).isValidDay(Integer.parseInt(day)))) {
      return null;
    }
    return number
        + twoDigits(month)
        + (day == null ? "" : twoDigits(Integer.parseInt(day)))
        + (time == null ? "" : clock(time));
  }

  /** Rewrites a time such as "2:30 PM" or "9.05" in 24 hours. */
  private static String clock(String time) {
    Matcher parts = CLOCK.matcher(time);
    if (!parts.matches()) {
      return time;
    }
    int hour = Integer.parseInt(parts.group(1));
    if (parts.group(4) != null) {
      hour = hour % 12 + (parts.group(4).equalsIgnoreCase("p") ? 12 : 0);
    }
    return " "
        + twoDigits(hour)
        + parts.group(2).replace('.', ':')
        + Objects.requireNonNullElse(parts.group(3), "")
        + parts.group(5);
  }

  private static String twoDigits(int number) {
    return (number < 10 ? "0" : "") + number;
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
