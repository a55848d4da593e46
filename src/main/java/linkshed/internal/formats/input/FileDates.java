package linkshed.internal.formats.input;

import java.util.EnumSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Reads one file's dates. It first learns from those such as 25/11/2009 which number is the day,
 * and then reads those such as 03/04/2009 alike.
 */
public final class FileDates {
  /** So many dates that show their order are enough to judge a file by. */
  private static final int ENOUGH = 100;

  private final Optional<DateOrder> given;
  private final Set<DateOrder> shown = EnumSet.noneOf(DateOrder.class);
  private int telling;
  private String ambiguous = "";

  /** The user's order is for a file that shows none, or both. */
  public FileDates(Optional<DateOrder> given) {
    this.given = given;
  }

  /** Whether a cell is a date whose order could be in doubt. */
  public static boolean hasYearLast(String cell) {
    return NumericDate.parse(cell) != null;
  }

  public void learn(String cell) {
    NumericDate date = NumericDate.parse(cell);
    DateOrder order = date == null ? null : date.shownOrder();
    if (order != null) {
      shown.add(order);
      telling++;
    } else if (date != null && ambiguous.isEmpty() && date.isAmbiguous() && !date.dotted()) {
      ambiguous = cell.substring(0, cell.length() - date.time().length());
    }
  }

  public boolean hasSeenEnough() {
    return telling >= ENOUGH;
  }

  /** Refuses a file with a date that could be read either way. */
  public void requireOrder(FileStatistics stats) {
    if (!ambiguous.isEmpty() && order().isEmpty()) {
      throw stats.unusable(
          (shown.isEmpty() ? "no row shows" : "the rows disagree on")
              + " which number in "
              + ambiguous
              + " is the day; give --date-order day-first or --date-order month-first");
    }
  }

  /** A date, or one of Gephi's time sets. */
  public LinkTime of(String cell) {
    return LinkTime.of(settle(cell));
  }

  public LinkTime between(String start, String end) {
    return LinkTime.between(settle(start), settle(end));
  }

  private Optional<DateOrder> order() {
    return shown.size() == 1 ? shown.stream().findFirst() : given;
  }

  private String settle(String cell) {
    NumericDate date = order().isEmpty() ? null : NumericDate.parse(cell);
    return date != null && date.isAmbiguous()
        ? Objects.requireNonNullElse(date.standard(order().orElseThrow()), cell)
        : cell;
  }
}
