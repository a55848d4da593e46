package linkshed.internal.formats.edges;

import static linkshed.internal.formats.edges.Columns.ABSENT;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import linkshed.internal.formats.input.LinkCounts;
import linkshed.internal.formats.input.LinkDates;
import linkshed.internal.formats.input.UnreadableException;
import linkshed.internal.formats.lists.Cells;
import linkshed.internal.formats.urls.Urls;
import org.jspecify.annotations.Nullable;

/** Infers the layout of a file without a known header by what its columns hold. */
final class LayoutFromContent {
  private static final Pattern YEAR = Pattern.compile("199\\d|20[0-3]\\d");
  private final HeadLines head;
  private final byte separator;

  /** The index of the first line of data, below any title or header. */
  private final int first;

  /** Its rows have two cells or more. */
  private final RowSample sample;

  private LayoutFromContent(HeadLines head, byte separator) {
    this.head = head;
    this.separator = separator;
    first = firstRow(head.split(separator));
    sample =
        new RowSample(
            head.split(separator).from(first).rows().stream()
                .filter(row -> row.size() > 1)
                .toList());
  }

  static Layout detect(HeadLines head, ColumnChoice choice, String fileName)
      throws UnreadableException {
    if (!choice.isGiven()) {
      UnsupportedTexts.refuseKnown(head);
      Optional<Layout> sif = SifLists.detect(head, fileName);
      if (sif.isPresent()) {
        return sif.get();
      }
    }
    if (!choice.isGiven() || choice.adjacency()) {
      Optional<Byte> separator = AdjacencyLists.separator(head, choice.adjacency());
      if (separator.isPresent()) {
        return new Layout(
            Layout.Kind.ADJACENCY_LIST,
            separator.get(),
            Columns.at(0, 1, ABSENT, ABSENT, ABSENT),
            head.lines().get(0).number(),
            List.of());
      }
    }
    LayoutFromContent layouts =
        new LayoutFromContent(
            head,
            head.separator().orElseThrow(() -> new UnreadableException(UnsupportedTexts.UNKNOWN)));
    return choice.isGiven()
        ? layouts.layout(
            Layout.Kind.EDGE_LIST, Objects.requireNonNull(Columns.chosen(choice, List.of())))
        : layouts.byContent();
  }

  private Layout byContent() throws UnreadableException {
    if (head.split(separator).rows().subList(0, first + 1).stream()
        .anyMatch(LayoutFromContent::headsNodeTable)) {
      throw new UnreadableException(
          "this is a table of nodes or groups, not of links; give the table of links");
    }
    for (int ids = 0; ids < 2; ids++) {
      Optional<Layout.Kind> index = NameIndexes.kind(sample, ids);
      if (index.isPresent()) {
        return layout(index.get(), Columns.at(ids, 1 - ids, ABSENT, ABSENT, 3));
      }
    }
    if (startsWithDates()) {
      boolean counts =
          sample.most(
              row ->
                  row.size() == 4
                      && LinkCounts.isNumber(row.get(3))
                      && !Urls.isAbsolute(row.get(1)));
      return layout(
          Layout.Kind.ARCHIVES_UNLEASHED, Columns.at(1, 2, counts ? 3 : ABSENT, 0, ABSENT));
    }
    boolean labelled =
        sample.rows().stream()
            .allMatch(
                row ->
                    Urls.isAbsolute(row.get(0))
                        && row.get(1).chars().noneMatch(c -> c == '.' || c == '/' || c == ':'));
    Columns columns = labelled ? null : afterTwoNames();
    if (columns != null) {
      return layout(Layout.Kind.EDGE_LIST, columns);
    }
    int[] urls =
        IntStream.range(0, sample.size() == 0 ? 0 : sample.rows().get(0).size())
            .filter(i -> sample.holds(i, Urls::isAbsolute))
            .limit(3)
            .toArray();
    if (urls.length == 2
        && sample.most(row -> row.stream().noneMatch(LinkCounts::isNumber))
        && (separator != Cells.BLANKS || urls[1] == 1)) {
      int date =
          IntStream.range(0, sample.rows().get(0).size())
              .filter(i -> sample.holds(i, LinkDates::isDate))
              .findFirst()
              .orElse(ABSENT);
      return layout(Layout.Kind.EDGE_LIST, Columns.at(urls[0], urls[1], ABSENT, date, ABSENT));
    }
    throw unclear();
  }

  /**
   * Whether rows start with a date and two names. A log's lines start with a date too, so rows
   * split at blanks must have two addresses.
   */
  private boolean startsWithDates() {
    return sample.most(
            row ->
                row.size() > 2
                    && LinkDates.isDate(row.get(0))
                    && !LinkCounts.isNumber(row.get(1))
                    && !LinkCounts.isNumber(row.get(2)))
        && (separator != Cells.BLANKS
            || (sample.holds(1, RowSample::isAddress) && sample.holds(2, RowSample::isAddress)));
  }

  /** Null unless the rows are two names, and then perhaps a count and a date in either order. */
  private @Nullable Columns afterTwoNames() throws UnreadableException {
    boolean countFirst =
        head.notation() == Notation.DICTIONARIES || Direction.isKonect(head.comments());
    if (countFirst
        && sample.most(
            row -> row.size() <= 4 && (row.size() == 2 || LinkCounts.isNumber(row.get(2))))) {
      boolean dated = !sample.column(3).isEmpty();
      return Columns.at(0, 1, 2, dated ? 3 : ABSENT, 4);
    }
    boolean thirdIsDate = RowSample.most(sample.column(2), LinkDates::isDate);
    if (thirdIsDate && sample.most(row -> row.size() <= 3)) {
      return Columns.at(0, 1, ABSENT, 2, 3);
    }
    if (sample.most(
        row -> row.size() == 2 || (row.size() == 3 && LinkCounts.isNumber(row.get(2))))) {
      if (sample.column(2).size() > 2
          && sample.column(2).stream().allMatch(YEAR.asMatchPredicate())) {
        throw new UnreadableException(
            "the last number in the line "
                + head.quoted(first)
                + " may be a year or a count; give --columns 1,2,,3 for a year, or --columns 1,2,3 for a count");
      }
      return Columns.at(0, 1, 2, ABSENT, 3);
    }
    int count = thirdIsDate ? 3 : 2;
    int date = thirdIsDate ? 2 : 3;
    return sample.most(
            row ->
                row.size() == 4
                    && LinkCounts.isNumber(row.get(count))
                    && !LinkDates.isDate(row.get(count))
                    && LinkDates.isDate(row.get(date)))
        ? Columns.at(0, 1, count, date, 4)
        : null;
  }

  private UnreadableException unclear() {
    boolean even = sample.most(row -> row.size() == sample.rows().get(0).size());
    String adjacency =
        "--columns " + ColumnChoice.ADJACENCY + " if the first name links to all the others";
    if (separator == Cells.BLANKS && !even) {
      return new UnreadableException(UnsupportedTexts.UNKNOWN + ", or " + adjacency);
    }
    return new UnreadableException(
        "cannot tell source and target in the line "
            + head.quoted(first)
            + "; name them with --columns SOURCE,TARGET, counting from 1, or give "
            + adjacency);
  }

  private Layout layout(Layout.Kind kind, Columns columns) {
    return new Layout(kind, separator, columns, head.lines().get(first).number(), List.of());
  }

  /** The first row of data. Skips titles, and an unknown header above numbers or addresses. */
  private static int firstRow(RowSample all) {
    List<List<String>> rows = all.rows();
    int first = 0;
    while (first < rows.size() - 1 && rows.get(first).size() < 2) {
      first++;
    }
    Predicate<String> datum = cell -> LinkCounts.isNumber(cell) || RowSample.isAddress(cell);
    Predicate<List<String>> data = row -> row.stream().filter(datum).count() > 1;
    for (int i = first; i < Math.min(rows.size() - 1, LayoutFromHeader.TITLE_DEPTH); i++) {
      List<String> row = rows.get(i);
      if (data.test(row)) {
        // Several earlier rows of this width are no header, but data with other names.
        boolean headed =
            rows.subList(first, i).stream().filter(above -> above.size() == row.size()).count()
                <= 1;
        return headed && all.from(i).most(data) ? i : first;
      } else if (row.size() <= 3 && row.stream().anyMatch(datum)) {
        break;
      }
    }
    return first;
  }

  private static boolean headsNodeTable(List<String> row) {
    return row.size() > 1
        && (row.get(0) + " " + row.get(1))
            .matches(
                "(?i)(id|page|node|url) (label|group|community|title|pagerank)|community page");
  }
}
