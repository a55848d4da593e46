package linkshed.internal.formats.input;

import java.util.Locale;
import linkshed.internal.engine.settings.Option;

/** Which of the first two numbers in a date such as 03/04/2009 is the day. */
public enum DateOrder {
  DAY_FIRST,
  MONTH_FIRST;

  public static final Option<DateOrder> OPTION =
      Option.of(
          "date-order",
          "day-first|month-first",
          null,
          "day-first or month-first",
          DateOrder::named,
          "How to read 03/04/2009 in a file where no row shows which number is the day");

  private static DateOrder named(String word) {
    return valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
  }
}
