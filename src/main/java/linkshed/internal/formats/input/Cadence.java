package linkshed.internal.formats.input;

import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import linkshed.internal.engine.settings.Option;

/** The length of a timeline's periods. Periods are numbered from the year 0, in UTC. */
public enum Cadence {
  YEAR(12),
  QUARTER(3),
  MONTH(1);

  public static final Option<Cadence> OPTION = Option.choice("every", YEAR, "How long a period is");

  private final int months;

  Cadence(int months) {
    this.months = months;
  }

  public int periodOf(long millis) {
    OffsetDateTime time = Instant.ofEpochMilli(millis).atOffset(ZoneOffset.UTC);
    return Math.floorDiv(12 * time.getYear() + time.getMonthValue() - 1, months);
  }

  public LocalDate firstDay(int period) {
    return LocalDate.of(0, 1, 1).plusMonths((long) period * months);
  }

  public LocalDate lastDay(int period) {
    return firstDay(period + 1).minusDays(1);
  }

  /** The period's first millisecond. */
  public long start(int period) {
    return firstDay(period).atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli();
  }

  /** As in 2007, 2007-Q3 and 2007-09. */
  public String name(int period) {
    LocalDate day = firstDay(period);
    return switch (this) {
      case YEAR -> Integer.toString(day.getYear());
      case QUARTER -> day.getYear() + "-Q" + (day.getMonthValue() + 2) / 3;
      case MONTH -> YearMonth.from(day).toString();
    };
  }
}
