package linkshed.internal.formats.input;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** When a link existed: a list of moments or intervals. */
public record LinkTime(List<Spell> spells) {
  /** In milliseconds since 1970, both ends included. */
  public record Spell(long first, long last) {}

  /** Of a link for which its file has no date. */
  public static final LinkTime UNDATED =
      new LinkTime(List.of(new Spell(Long.MIN_VALUE, Long.MAX_VALUE)));

  /** Of a link whose date is missing from its column, or is no date. */
  public static final LinkTime UNREADABLE = new LinkTime(List.of());

  private static final Pattern GEPHI_GROUP = Pattern.compile("[\\[(]([^\\[\\]()]*+)[\\])]");

  /** A date, or one of Gephi's time sets, in which a pair is an interval. */
  public static LinkTime of(String text) {
    if (text.startsWith("<") || text.startsWith("[")) {
      return ofTimeSet(text, true);
    }
    return LinkDates.first(text).stream()
        .mapToObj(time -> new LinkTime(List.of(new Spell(time, time))))
        .findFirst()
        .orElse(UNREADABLE);
  }

  /** An interval. An empty bound is open, and the end includes all of its year, month or day. */
  public static LinkTime between(String start, String end) {
    OptionalLong first = isOpen(start) ? OptionalLong.of(Long.MIN_VALUE) : LinkDates.first(start);
    OptionalLong last = isOpen(end) ? OptionalLong.of(Long.MAX_VALUE) : LinkDates.last(end);
    return first.isPresent() && last.isPresent()
        ? new LinkTime(List.of(new Spell(first.getAsLong(), last.getAsLong())))
        : UNREADABLE;
  }

  /** Gephi writes both intervals and moments as lists in brackets. */
  public static LinkTime ofTimeSet(String text, boolean pairsAreIntervals) {
    List<LinkTime> parts = new ArrayList<>();
    for (Matcher group = GEPHI_GROUP.matcher(text); group.find(); ) {
      List<String> dates = Stream.of(group.group(1).split(",", -1)).map(String::strip).toList();
      if (pairsAreIntervals && dates.size() == 2) {
        parts.add(between(dates.get(0), dates.get(1)));
      } else {
        dates.forEach(date -> parts.add(of(date)));
      }
    }
    return union(parts);
  }

  public static LinkTime union(List<LinkTime> parts) {
    return new LinkTime(parts.stream().flatMap(part -> part.spells.stream()).toList());
  }

  public boolean overlaps(long from, long to) {
    return spells.stream().anyMatch(spell -> spell.first <= to && spell.last >= from);
  }

  private static boolean isOpen(String bound) {
    return bound.isEmpty() || bound.endsWith("Infinity") || bound.endsWith("INF");
  }
}
