package linkshed.internal.formats.edges;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import linkshed.internal.formats.input.LinkFields;
import org.jspecify.annotations.Nullable;

/**
 * The index of each field in a row, from 0, or {@link #ABSENT}.
 *
 * @param lastDate the "last seen" column, where {@code date} is "first seen"
 * @param type Screaming Frog's kind of link, or Gephi's direction
 * @param width how many cells a row may have; more show that a name holds the separator
 */
record Columns(
    int source,
    int target,
    int count,
    int date,
    int lastDate,
    int type,
    List<NofollowMark> marks,
    int width) {
  static final int ABSENT = Integer.MAX_VALUE;

  /** A column, and the values by which it marks a link as nofollow. */
  record NofollowMark(int column, Pattern values) {}

  /** Most specific first, since SEO tools export both a link's URLs and its domains. */
  private static final List<String> NODE_SUFFIXES =
      List.of(
          "url", "pageurl", "uri", "", "page", "address", "node", "id", "nodeid", "name", "host",
          "site", "domain");

  private static final List<String> SOURCES =
      headerNames("source", "src", "from", "referring", "referrer", "linkfrom");

  /** In Screaming Frog's exports "Target" is the HTML attribute, so "Destination" goes first. */
  private static final List<String> TARGETS =
      headerNames("destination", "dest", "dst", "target", "to", "linkto");

  private static final Pattern YES =
      Pattern.compile("(?i)true|yes|y|1|\\+|x|nofollow|wahr|vrai|verdadero");
  private static final Pattern NO =
      Pattern.compile("(?i)false|no|n|0|no-?follow|falsch|faux|falso");
  private static final Pattern TOKEN = Pattern.compile("(?is).*\\b(nofollow|ugc|sponsored)\\b.*");

  private static List<String> headerNames(String... words) {
    return Stream.of(words).flatMap(word -> NODE_SUFFIXES.stream().map(end -> word + end)).toList();
  }

  static Columns at(int source, int target, int count, int date, int width) {
    return new Columns(source, target, count, date, ABSENT, ABSENT, List.of(), width);
  }

  /** The columns that a header names, or null if the row is no header. */
  static @Nullable Columns named(List<String> header) {
    List<String> names = header.stream().map(LinkFields::normalise).toList();
    int source = find(names, SOURCES);
    int target = find(names, TARGETS);
    if (source != ABSENT && target == ABSENT && names.get(source).startsWith("referring")) {
      target = find(names, List.of("linkurl"));
    } else if (source == ABSENT && names.contains("targeturl") && names.contains("anchortext")) {
      source = find(names, List.of("url"));
    } else if (source == ABSENT && target == ABSENT) {
      source = find(names, List.of("node1", "vertex1"));
      target = find(names, List.of("node2", "vertex2"));
    }
    if (source == ABSENT || target == ABSENT) {
      return null;
    }
    return withOptionalColumns(
        names,
        source,
        target,
        find(names, LinkFields.COUNT),
        find(names, List.of("type")),
        names.size() == 2 ? 2 : ABSENT);
  }

  /** The columns that the user gave by number or by name, or null if this row lacks a name. */
  static @Nullable Columns chosen(ColumnChoice choice, List<String> header) {
    List<String> names = header.stream().map(LinkFields::normalise).toList();
    int[] indexes = {ABSENT, ABSENT, ABSENT, ABSENT};
    for (int i = 0; i < choice.words().size(); i++) {
      String word = choice.words().get(i);
      if (!word.isEmpty()) {
        indexes[i] =
            ColumnChoice.isNumber(word)
                ? Integer.parseInt(word) - 1
                : find(names, List.of(LinkFields.normalise(word)));
        if (indexes[i] == ABSENT) {
          return null;
        }
      }
    }
    Columns found = withOptionalColumns(names, indexes[0], indexes[1], indexes[2], ABSENT, ABSENT);
    return indexes[3] == ABSENT
        ? found
        : new Columns(
            indexes[0], indexes[1], indexes[2], indexes[3], ABSENT, ABSENT, found.marks, ABSENT);
  }

  /**
   * Takes the count from the likeliest column that holds numbers. A "value" may be a kind of link.
   */
  Columns withNumericCount(List<String> header, RowSample rows) {
    List<String> names = header.stream().map(LinkFields::normalise).toList();
    int numeric =
        LinkFields.COUNT.stream()
            .mapToInt(names::indexOf)
            .filter(at -> at >= 0 && !rows.isText(at))
            .findFirst()
            .orElse(ABSENT);
    return new Columns(source, target, numeric, date, lastDate, type, marks, width);
  }

  /** Whether rows are just a source, a target and perhaps a count, as {@link PlainRows} needs. */
  boolean arePlain() {
    return source == 0 && target == 1 && date == ABSENT && type == ABSENT && marks.isEmpty();
  }

  private static Columns withOptionalColumns(
      List<String> names, int source, int target, int count, int type, int width) {
    List<NofollowMark> marks = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      switch (names.get(i)) {
        case "nofollow",
            "flagnofollow",
            "isnofollow",
            "ugc",
            "sponsored",
            "flagugc",
            "flagsponsored" ->
            marks.add(new NofollowMark(i, YES));
        case "follow", "dofollow", "isdofollow" -> marks.add(new NofollowMark(i, NO));
        case "rel" -> marks.add(new NofollowMark(i, TOKEN));
        case "type", "linktype" -> {
          if (names.stream().anyMatch(name -> name.contains("anchor"))) {
            marks.add(new NofollowMark(i, TOKEN));
          }
        }
        default -> {}
      }
    }
    int date = find(names, LinkFields.DATE);
    int start = find(names, LinkFields.START);
    int end = find(names, LinkFields.END);
    boolean spell = date == ABSENT && start != ABSENT;
    return new Columns(
        source,
        target,
        count,
        spell ? start : date == ABSENT ? end : date,
        spell ? end : ABSENT,
        type,
        marks,
        width);
  }

  private static int find(List<String> names, List<String> wanted) {
    return wanted.stream()
        .mapToInt(names::indexOf)
        .filter(at -> at >= 0)
        .findFirst()
        .orElse(ABSENT);
  }
}
