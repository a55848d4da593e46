package linkshed.internal.formats.input;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date of three numbers with the year last, as spreadsheets write it: 25/11/2009, 11-25-09.
 *
 * @param time what follows the year, with its leading blank or comma
 */
record NumericDate(int first, int second, String year, boolean dotted, String time) {
  private static final Pattern FORM =
      Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)\\.?([ ,T].*)?");
  private static final int MONTHS = 12;

  static @Nullable NumericDate parse(String text) {
    Matcher parts = FORM.matcher(text);
    return parts.matches()
        ? new NumericDate(
            Integer.parseInt(parts.group(1)),
            Integer.parseInt(parts.group(3)),
            parts.group(4),
            parts.group(2).equals("."),
            Objects.requireNonNullElse(parts.group(5), ""))
        : null;
  }

  /** Whether both orders give a date, and not the same one. */
  boolean isAmbiguous() {
    return first != second && Math.min(first, second) >= 1 && Math.max(first, second) <= MONTHS;
  }

  /** The only order that gives a date; null if both do, or neither. */
  @Nullable DateOrder shownOrder() {
    DateOrder order = first > MONTHS ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
    return Math.max(first, second) > MONTHS && standard(order) != null ? order : null;
  }

  /** With the year first; null if it is no date, or ambiguous. Dots usually follow the day. */
  @Nullable String standard() {
    return isAmbiguous() && !dotted
        ? null
        : standard(second > MONTHS ? DateOrder.MONTH_FIRST : DateOrder.DAY_FIRST);
  }

  @Nullable String standard(DateOrder order) {
    boolean dayFirst = order == DateOrder.DAY_FIRST;
    return LinkDates.join(
        year, dayFirst ? second : first, Integer.toString(dayFirst ? first : second), time);
  }
}
