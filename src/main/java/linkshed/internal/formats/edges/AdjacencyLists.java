package linkshed.internal.formats.edges;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.formats.bytes.Ascii;
import linkshed.internal.formats.input.LinkCounts;
import linkshed.internal.formats.input.LinkDates;
import linkshed.internal.formats.lists.Cells;
import linkshed.internal.formats.urls.Urls;

/**
 * Detects adjacency lists, where a row is a node and all its targets. The signs are that rows
 * differ in length, each source has one row, and all cells are names of one kind.
 */
final class AdjacencyLists {
  private static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\d_-]*+");

  private AdjacencyLists() {}

  /** The separator, if the file is such a list or the user says so. */
  static Optional<Byte> separator(HeadLines head, boolean declared) {
    // NetworkX's write_adjlist puts the time in a comment.
    boolean fromNetworkX =
        head.comments().stream().anyMatch(comment -> comment.startsWith("# GMT "))
            && head.lines().stream().noneMatch(line -> line.text().endsWith("}"));
    for (byte separator : HeadLines.SEPARATORS) {
      RowSample sample = head.split(separator);
      if (sample.rows().stream().anyMatch(row -> row.size() > 1)) {
        if (declared || fromNetworkX) {
          return head.separator().or(() -> Optional.of(separator));
        }
        // In a file with tabs, spaces belong to the names.
        boolean tabbed =
            separator == Cells.BLANKS && head.split((byte) '\t').most(row -> row.size() > 1);
        if (!tabbed && isAdjacencyList(sample, separator)) {
          return Optional.of(separator);
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isAdjacencyList(RowSample sample, byte separator) {
    Set<Integer> widths = sample.rows().stream().map(List::size).collect(Collectors.toSet());
    List<String> targets =
        sample.rows().stream()
            .flatMap(row -> row.stream().skip(1))
            .filter(cell -> !cell.isEmpty())
            .toList();
    List<String> further =
        sample.rows().stream()
            .flatMap(row -> row.stream().skip(2))
            .filter(cell -> !cell.isEmpty())
            .toList();
    List<String> sources = sample.column(0);
    if (widths.size() < 2 || further.isEmpty()) {
      return false;
    }
    if (Stream.of(sources, targets, further)
            .allMatch(cells -> RowSample.most(cells, Urls::isAbsolute))
        || Stream.of(sources, targets, further)
            .allMatch(
                cells ->
                    RowSample.most(
                        cells, cell -> RowSample.isAddress(cell) && !Urls.isAbsolute(cell)))) {
      // If most rows are pairs and sources repeat, a long row is just a damaged edge.
      return sample.isDistinct(0) || !sample.most(row -> row.size() == 2);
    }
    if (!sample.isDistinct(0)) {
      return false;
    }
    Set<String> linked = Set.copyOf(targets);
    if (sources.stream().allMatch(Ascii::isNumber) && targets.stream().allMatch(Ascii::isNumber)) {
      // Rows of two or three numbers may also be edges with an optional count.
      return further.stream()
              .noneMatch(cell -> LinkDates.isDate(cell) && !LinkDates.isDate(sources.get(0)))
          && (sample.rows().stream().anyMatch(row -> row.size() == 1 && linked.contains(row.get(0)))
              || (Collections.max(widths) > 3
                  && !sample.most(
                      row -> row.size() <= 3 && sample.size() > LayoutFromHeader.TITLE_DEPTH)));
    }
    // Prose has rows of words too, but its first words seldom recur as targets.
    boolean words =
        Stream.concat(sources.stream(), targets.stream())
            .allMatch(
                separator == Cells.BLANKS
                    ? WORD.asMatchPredicate()
                    : cell -> !LinkCounts.isNumber(cell) && !RowSample.isAddress(cell));
    Set<String> named =
        Stream.concat(sources.stream(), sample.column(1).stream()).collect(Collectors.toSet());
    return words
        && RowSample.share(sources, linked::contains) >= 0.5
        && RowSample.share(further, named::contains) >= 0.5;
  }
}
