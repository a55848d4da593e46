package linkshed.internal.formats.input;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The column and attribute names that hold a link's count and dates, likeliest first. */
public final class LinkFields {
  public static final List<String> COUNT =
      List.of("weight", "count", "linkcount", "edgeweight", "value", "frequency", "freq");
  public static final List<String> DATE =
      List.of(
          "crawldate",
          "relationshipdateutc",
          "date",
          "timestamp",
          "datetime",
          "time",
          "unixtime",
          "timeint",
          "timeset",
          "interval",
          "timeinterval",
          "year",
          "createdat",
          "created");
  public static final List<String> START =
      List.of(
          "firstseen",
          "firstseendate",
          "firstindexeddate",
          "sourcefirstfounddate",
          "datefirstseen",
          "start",
          "startdate");
  public static final List<String> END =
      List.of(
          "lastseen",
          "lastseendate",
          "lastcheck",
          "sourcecrawldate",
          "datelastseen",
          "end",
          "enddate");
  private static final Pattern DECORATION = Pattern.compile("[^\\p{L}\\d]");

  private LinkFields() {}

  /** A name in lower case, with only its letters and digits. */
  public static String normalise(String name) {
    return DECORATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** The value of the first of these normalised names that has one; empty if none has. */
  public static String find(Map<String, String> attributes, List<String> names) {
    String found = "";
    int best = names.size();
    for (Map.Entry<String, String> attribute : attributes.entrySet()) {
      int index = names.indexOf(normalise(attribute.getKey()));
      if (index >= 0 && index < best && !attribute.getValue().isEmpty()) {
        best = index;
        found = attribute.getValue();
      }
    }
    return found;
  }

  /** The time that a link's attributes give. */
  public static LinkTime time(Map<String, String> attributes, FileDates dates) {
    String date = find(attributes, DATE);
    return date.isEmpty()
        ? dates.between(find(attributes, START), find(attributes, END))
        : dates.of(date);
  }
}
