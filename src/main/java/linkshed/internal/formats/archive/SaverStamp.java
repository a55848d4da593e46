package linkshed.internal.formats.archive;

import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkshed.internal.formats.input.Timestamps;

/**
 * The address and time that SingleFile or WebScrapBook writes at the top of a page that it saves.
 *
 * @param time empty if it is missing, or cannot be read
 */
record SaverStamp(String url, OptionalLong time) {
  /** Early versions wrote "Archive processed by SingleFile". */
  private static final Pattern SINGLE_FILE =
      Pattern.compile(
          "<!--\\s*+(?:Page saved with|Archive processed by) SingleFile\\w*+\\s++url: *+(\\S+?)(?=\\s|-->)(?:\\s++saved date: *+(.*))?");

  private static final Pattern SCRAPBOOK_SOURCE =
      Pattern.compile("\\sdata-scrapbook-source=\"([^\"]++)");
  private static final Pattern SCRAPBOOK_TIME =
      Pattern.compile("\\sdata-scrapbook-create=\"(\\d{14})");

  /**
   * JavaScript's "Tue Mar 05 2024 10:00:00 GMT+0100", or mail's "Tue, 5 Mar 2024 10:00:00 +0100".
   */
  private static final Pattern DATE =
      Pattern.compile(
          "(?:(?<dayFirst>\\d\\d?) )?(?<month>[A-Z][a-z]{2}) (?:(?<day>\\d\\d?) )?(?<year>\\d{4})(?: (?<clock>\\d\\d:\\d\\d(?::\\d\\d)?) ?(?:GMT)?(?<zone>[+-]\\d{4})?)?");

  private static final DateTimeFormatter PLAIN =
      DateTimeFormatter.ofPattern("d MMM uuuu HH:mm[:ss] xx", Locale.US);

  static Optional<SaverStamp> find(String head) {
    Matcher stamp = SINGLE_FILE.matcher(head);
    if (head.contains("SingleFile") && stamp.find()) {
      return Optional.of(
          new SaverStamp(
              stamp.group(1), parseTime(Objects.requireNonNullElse(stamp.group(2), ""))));
    }
    if (head.contains("data-scrapbook") && stamp.usePattern(SCRAPBOOK_SOURCE).find(0)) {
      Matcher time = SCRAPBOOK_TIME.matcher(head);
      return Optional.of(
          new SaverStamp(
              stamp.group(1).replace("&amp;", "&"),
              time.find()
                  ? OptionalLong.of(Timestamps.lenient(time.group(1)))
                  : OptionalLong.empty()));
    }
    return Optional.empty();
  }

  /** Reads a time as JavaScript or a mail header writes it. */
  static OptionalLong parseTime(String text) {
    Matcher date = DATE.matcher(text);
    if (!date.find()) {
      return OptionalLong.empty();
    }
    String plain =
        String.join(
            " ",
            date.group(date.group("day") != null ? "day" : "dayFirst"),
            date.group("month"),
            date.group("year"),
            Objects.requireNonNullElse(date.group("clock"), "00:00"),
            Objects.requireNonNullElse(date.group("zone"), "+0000"));
    try {
      return OptionalLong.of(OffsetDateTime.parse(plain, PLAIN).toInstant().toEpochMilli());
    } catch (DateTimeException e) {
      return OptionalLong.empty();
    }
  }
}
