package linkshed.internal.formats.edges;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import linkshed.internal.formats.input.LinkCounts;
import linkshed.internal.formats.input.LinkDates;
import linkshed.internal.formats.urls.Urls;

/**
 * Detects Cytoscape's SIF, where a row is a source, a kind of link and its targets, or a node
 * alone. The sign is a second column of a few words that name no node.
 */
final class SifLists {
  private SifLists() {}

  /** The file's name settles the doubt where nodes and kinds look alike. */
  static Optional<Layout> detect(HeadLines head, String fileName) {
    boolean named = fileName.matches(".*\\.sif(\\.\\w+)?");
    for (byte separator : HeadLines.SEPARATORS) {
      RowSample links =
          new RowSample(
              head.split(separator).rows().stream().filter(row -> row.size() > 1).toList());
      if (links.most(row -> row.size() > 2) && (named || hasKinds(links))) {
        return Optional.of(
            new Layout(
                Layout.Kind.SIF,
                separator,
                Columns.at(0, 2, Columns.ABSENT, Columns.ABSENT, Columns.ABSENT),
                head.lines().get(0).number(),
                List.of()));
      } else if (separator == '\t' && links.size() > 0) {
        // In a file with tabs, spaces belong to the names.
        break;
      }
    }
    return Optional.empty();
  }

  private static boolean hasKinds(RowSample links) {
    List<String> sources = links.column(0);
    Set<String> kinds = Set.copyOf(links.column(1));
    List<String> targets =
        links.rows().stream()
            .flatMap(row -> row.stream().skip(2))
            .filter(cell -> !cell.isEmpty())
            .toList();
    List<String> nodes = Stream.concat(sources.stream(), targets.stream()).toList();
    if (kinds.isEmpty()
        || kinds.stream()
            .anyMatch(
                kind ->
                    LinkCounts.isNumber(kind)
                        || RowSample.isAddress(kind)
                        || LinkDates.isDate(kind)
                        || nodes.contains(kind))) {
      return false;
    }
    // Between two URLs there may be an anchor's text, and numbers after a word may be counts.
    boolean few = kinds.size() <= Math.max(2, links.size() / 4);
    boolean addresses = nodes.stream().allMatch(RowSample::isAddress);
    if (RowSample.most(targets, LinkCounts::isNumber)) {
      return kinds.size() == 1
          && RowSample.most(sources, LinkCounts::isNumber)
          && !Collections.disjoint(sources, targets);
    }
    return addresses
        ? few
            || !nodes.stream().allMatch(Urls::isAbsolute)
            || links.rows().stream().anyMatch(row -> row.size() > 3)
        : few && !Collections.disjoint(sources, targets);
  }
}
