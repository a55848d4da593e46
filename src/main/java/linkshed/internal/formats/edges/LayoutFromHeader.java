package linkshed.internal.formats.edges;

import java.util.List;
import java.util.regex.Pattern;
import linkshed.internal.formats.input.LinkFields;
import linkshed.internal.formats.lists.Cells;
import org.jspecify.annotations.Nullable;

/** Infers a file's layout by its header. */
final class LayoutFromHeader {
  /** How many rows may stand above a header. */
  static final int TITLE_DEPTH = 10;

  private static final Pattern SCREAMING_FROG_TYPE =
      Pattern.compile(
          "(?i)hyperlink|ahref|ima?ge?|css|javascript|js|swf|i?frame|misc.*|.*(redirect|refresh|canonical|hreflang)|(html|http|sitemap|xml) .*");

  private LayoutFromHeader() {}

  /** Null if no line is a header that names the source and the target. */
  static @Nullable Layout find(HeadLines head, ColumnChoice choice) {
    for (int index = 0; index < Math.min(TITLE_DEPTH, head.lines().size()); index++) {
      for (byte separator : HeadLines.SEPARATORS) {
        RowSample all = head.split(separator);
        List<String> cells = all.rows().get(index);
        Columns named = Columns.named(cells);
        Columns columns =
            !choice.isGiven() || (named == null && !choice.hasNames())
                ? named
                : Columns.chosen(choice, cells);
        if (columns != null && isHeader(all, index, separator)) {
          Layout.Kind kind =
              choice.adjacency()
                  ? Layout.Kind.ADJACENCY_LIST
                  : kind(cells, columns, all.from(index + 1));
          return new Layout(
              kind,
              separator,
              choice.isGiven() ? columns : columns.withNumericCount(cells, all.from(index + 1)),
              head.lines().get(index).next(),
              cells);
        }
      }
    }
    return choice.isGiven() ? null : inComment(head);
  }

  /** Some collections comment their header out. It is needed only to tell further columns apart. */
  private static @Nullable Layout inComment(HeadLines head) {
    if (head.comments().isEmpty()) {
      return null;
    }
    String comment = head.comments().get(head.comments().size() - 1).replaceFirst("^[#%\\s]+", "");
    for (byte separator : HeadLines.SEPARATORS) {
      List<String> cells = Cells.of(comment, separator);
      Columns columns = Columns.named(cells);
      if (columns != null
          && columns.source() + columns.target() == 1
          && (columns.count() != Columns.ABSENT || columns.date() != Columns.ABSENT)
          && head.split(separator).most(row -> row.size() == cells.size())) {
        return new Layout(Layout.Kind.EDGE_LIST, separator, columns, 0, List.of());
      }
    }
    return null;
  }

  /** Rules out a title such as "Links from A to B", and an edge between such words. */
  static boolean isHeader(RowSample all, int index, byte separator) {
    int width = all.rows().get(index).size();
    return all.rows().subList(0, index).stream().filter(row -> row.size() == width).count() <= 2
        && (separator != Cells.BLANKS || all.from(index + 1).most(row -> row.size() == width));
  }

  private static Layout.Kind kind(List<String> header, Columns columns, RowSample rows) {
    List<String> names = header.stream().map(LinkFields::normalise).toList();
    List<String> types = rows.column(columns.type());
    if (RowSample.most(types, SCREAMING_FROG_TYPE.asMatchPredicate())
        && (types.stream().anyMatch(EdgeRow::isHyperlink)
            || names.contains("follow")
            || names.contains("statuscode"))) {
      return Layout.Kind.SCREAMING_FROG;
    } else if (names.contains("crawldate")) {
      return Layout.Kind.ARCHIVES_UNLEASHED;
    }
    return columns.marks().isEmpty() ? Layout.Kind.EDGE_LIST : Layout.Kind.BACKLINKS;
  }
}
