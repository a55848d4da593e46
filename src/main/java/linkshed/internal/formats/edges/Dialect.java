package linkshed.internal.formats.edges;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import linkshed.internal.formats.input.FormatConfidence;
import linkshed.internal.formats.input.LinkCounts;
import linkshed.internal.formats.input.UnreadableException;
import linkshed.internal.formats.lists.Cells;
import linkshed.internal.formats.urls.TopLevelDomains;
import linkshed.internal.formats.urls.Urls;

/** How to parse an edge list, as inferred from its first lines. */
record Dialect(
    Layout layout, Notation notation, Direction direction, LinkCounts counts, RowSample sample) {

  static Dialect detect(HeadLines head, ColumnChoice choice, String fileName)
      throws UnreadableException {
    if (head.lines().isEmpty()) {
      throw new UnreadableException(
          "the file is empty, or holds only comments; give a crawl or an edge list");
    }
    Layout headed = LayoutFromHeader.find(head, choice);
    if (headed == null && choice.hasNames()) {
      throw new UnreadableException(
          "no header names the columns "
              + String.join(", ", choice.words())
              + "; correct --columns. The first line is "
              + head.quoted(0));
    }
    Layout layout = headed != null ? headed : LayoutFromContent.detect(head, choice, fileName);
    int first =
        (int) head.lines().stream().filter(line -> line.number() < layout.skippedLines()).count();
    RowSample sample = head.split(layout.separator()).from(first);
    Columns columns = layout.columns();
    if (!layout.kind().listsTargets()
        && 2
                * Math.min(
                    sample.column(columns.source()).size(), sample.column(columns.target()).size())
            < sample.size()) {
      throw new UnreadableException(
          "most rows lack a source or a target, and the first is "
              + head.quoted(first)
              + "; give a table of links, or name its columns with --columns");
    }
    return new Dialect(
        layout,
        head.notation(),
        Direction.of(head.comments()),
        LinkCounts.of(sample.column(columns.count()), layout.separator() == ';'),
        sample);
  }

  /** Whether rows may take the fast path. */
  boolean isPlain() {
    return layout.kind() == Layout.Kind.EDGE_LIST
        && layout.columns().arePlain()
        && notation == Notation.PLAIN
        && direction != Direction.BIPARTITE;
  }

  FormatConfidence confidence() {
    int source = layout.columns().source();
    int target = layout.columns().target();
    List<String> sources = sample.column(source);
    List<String> targets = sample.column(target);
    if (!layout.header().isEmpty()
        || direction != Direction.UNSTATED
        || (RowSample.most(sources, Dialect::isOnTheWeb)
            && RowSample.most(targets, Dialect::isOnTheWeb))) {
      return FormatConfidence.SURE;
    }
    if (layout.kind() != Layout.Kind.EDGE_LIST || notation != Notation.PLAIN) {
      return FormatConfidence.PLAUSIBLE;
    }
    boolean unlike =
        Stream.<Predicate<String>>of(LinkCounts::isNumber, RowSample::isAddress)
            .anyMatch(
                kind ->
                    Math.abs(RowSample.share(sources, kind) - RowSample.share(targets, kind))
                        > 0.7);
    boolean words = !RowSample.most(sources, LinkCounts::isNumber);
    boolean apart = sample.isDistinct(source) && Collections.disjoint(sources, targets);
    int kinds = Set.copyOf(targets).size();
    boolean labels = apart && kinds > 1 && 4 * kinds <= targets.size();
    boolean prose = apart && layout.separator() == Cells.BLANKS && kinds == targets.size();
    return unlike || (words && (labels || prose))
        ? FormatConfidence.DOUBTFUL
        : FormatConfidence.PLAUSIBLE;
  }

  private static boolean isOnTheWeb(String name) {
    return Urls.isAbsolute(name) || TopLevelDomains.isHost(name.split("[/:]", 2)[0]);
  }
}
