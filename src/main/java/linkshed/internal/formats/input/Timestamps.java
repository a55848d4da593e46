package linkshed.internal.formats.input;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads times of any precision, in ISO 8601 or as the bare digits of ARC and replay URLs. */
public final class Timestamps {
  /** Stands for a time that could not be read, and is older than any crawl. */
  public static final long UNKNOWN = 0;

  /** The target time of an undated redirect, which holds in every period. */
  public static final long ALWAYS = Long.MAX_VALUE;

  private static final Pattern TIME =
      Pattern.compile(
          "(\\d{4})(?:[-/]?(\\d\\d)(?:[-/]?(\\d\\d)(?:[T ]?(\\d\\d)(?::?(\\d\\d)(?::?(\\d\\d)"
              + "(?:\\.?(\\d+))?)?)?)?)?)? ?(?:Z|(?<=:\\d\\d|\\.\\d{1,9})([+-]\\d\\d:?\\d\\d))?");
  private static final List<ChronoUnit> UNITS =
      List.of(
          ChronoUnit.YEARS,
          ChronoUnit.MONTHS,
          ChronoUnit.DAYS,
          ChronoUnit.HOURS,
          ChronoUnit.MINUTES,
          ChronoUnit.SECONDS);

  private Timestamps() {}

  /** A record's time in milliseconds. A field may overflow: ClueWeb09 has a 65th of March. */
  public static long lenient(String text) {
    Matcher time = TIME.matcher(text);
    if (!time.lookingAt()) {
      return UNKNOWN;
    }
    LocalDateTime first =
        LocalDateTime.of(field(time, 1), 1, 1, 0, 0).plusMonths(field(time, 2) - 1L);
    long seconds =
        (((field(time, 3) - 1L) * 24 + field(time, 4)) * 60 + field(time, 5)) * 60 + field(time, 6);
    String fraction = time.group(7) == null ? "0" : (time.group(7) + "00").substring(0, 3);
    try {
      return millis(first.plusSeconds(seconds), time) + Integer.parseInt(fraction);
    } catch (DateTimeException e) {
      return UNKNOWN;
    }
  }

  /** The first millisecond of the year, month, day or moment that a user typed. */
  static long startOf(String text) {
    return bound(text, 0);
  }

  /** The last millisecond of the year, month, day or moment that a user typed. */
  static long endOf(String text) {
    return bound(text, 1) - 1;
  }

  private static long bound(String text, int steps) {
    Matcher time = TIME.matcher(text);
    if (!time.matches()) {
      throw new IllegalArgumentException(text);
    }
    int given =
        (int) IntStream.rangeClosed(1, UNITS.size()).filter(i -> time.group(i) != null).count();
    try {
      LocalDateTime start =
          LocalDateTime.of(
              field(time, 1),
              field(time, 2),
              field(time, 3),
              field(time, 4),
              field(time, 5),
              field(time, 6));
      return millis(start.plus(steps, UNITS.get(given - 1)), time);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(text, e);
    }
  }

  private static int field(Matcher time, int group) {
    String digits = time.group(group);
    return digits != null ? Integer.parseInt(digits) : group <= 3 ? 1 : 0;
  }

  private static long millis(LocalDateTime local, Matcher time) {
    String zone = time.group(8);
    return local.toInstant(zone == null ? ZoneOffset.UTC : ZoneOffset.of(zone)).toEpochMilli();
  }

  /** The day of a time in UTC, as 2009-10-27. */
  public static String day(long millis) {
    return LocalDate.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC).toString();
  }
}
