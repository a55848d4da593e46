package linkshed.internal.formats.edges;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import linkshed.avro.InputPiece;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.bytes.TextEncoding;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.graphs.NodeNames;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.FormatConfidence;
import linkshed.internal.formats.input.FormatReader;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.InputSink;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.input.LinkFields;
import linkshed.internal.formats.input.LinkIntake;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.formats.lists.Cells;

/**
 * A table of nodes, as Gephi and NodeXL write beside their table of edges. It is read twice: to
 * choose the names as in a graph file, and to pass them on with the other columns.
 */
record NodeTable(ByteWindow file, Layout layout, Charset charset, boolean idsAreAddresses)
    implements FormatReader {
  private interface RowAction {
    void accept(String id, Map<String, String> attributes) throws IOException;
  }

  /**
   * Present if a header has "Id" and "Label", or starts with "Vertex", and names no source and
   * target.
   */
  static Optional<FormatReader> detect(
      ByteWindow file, HeadLines head, ColumnChoice choice, Charset charset) {
    if ((choice.isGiven() && !choice.hasNames()) || LayoutFromHeader.find(head, choice) != null) {
      return Optional.empty();
    }
    for (int index = 0;
        index < Math.min(LayoutFromHeader.TITLE_DEPTH, head.lines().size());
        index++) {
      for (byte separator : HeadLines.SEPARATORS) {
        RowSample all = head.split(separator);
        List<String> header = all.rows().get(index);
        int id = idColumn(header.stream().map(LinkFields::normalise).toList());
        if (id >= 0 && LayoutFromHeader.isHeader(all, index, separator)) {
          Columns columns =
              Columns.at(id, Columns.ABSENT, Columns.ABSENT, Columns.ABSENT, Columns.ABSENT);
          Layout layout =
              new Layout(
                  Layout.Kind.NODE_TABLE,
                  separator,
                  columns,
                  head.lines().get(index).next(),
                  header);
          return Optional.of(
              new NodeTable(
                  file,
                  layout,
                  charset,
                  RowSample.most(all.from(index + 1).column(id), RowSample::isAddress)));
        }
      }
    }
    return Optional.empty();
  }

  private static int idColumn(List<String> names) {
    if (names.size() > 1 && names.get(0).equals("vertex") && names.contains("label")) {
      return 0;
    }
    return names.contains("label")
            || names.contains("timeset")
            || (names.contains("name") && names.size() > 2)
        ? names.indexOf("id")
        : -1;
  }

  @Override
  public boolean isSplittable() {
    return false;
  }

  /** Beside an archive, such a table is more likely the user's own coding. */
  @Override
  public FormatConfidence confidence() {
    return FormatConfidence.PLAUSIBLE;
  }

  @Override
  public FormatConfidence requiredOfOtherFiles() {
    return FormatConfidence.DOUBTFUL;
  }

  @Override
  public void read(InputPiece piece, InputScope scope, FileStatistics stats, InputSink sink)
      throws IOException {
    stats.setFormat(Option.spell(layout.kind()));
    NodeNames names = new NodeNames();
    // NodeXL's edges hold the names themselves, and an address is a better name than any label.
    if (!idsAreAddresses
        && !LinkFields.normalise(layout.header().get(layout.columns().source())).equals("vertex")) {
      forEachRow(
          new FileStatistics("", false),
          (id, attributes) -> {
            sink.progress();
            names.declare(id, attributes);
          });
    }
    stats.countLoss(Loss.SHARED_LABELS, names.chooseNames());
    boolean renamed = names.renamesAny();
    LinkIntake intake = new LinkIntake(scope, stats, sink);
    forEachRow(
        stats,
        (id, attributes) -> {
          stats.addRecords(1);
          if (renamed) {
            intake.vertex(id, names.of(id), attributes);
          } else {
            intake.node(id, attributes);
          }
        });
  }

  private void forEachRow(FileStatistics stats, RowAction action) throws IOException {
    List<String> header = layout.header();
    int idColumn = layout.columns().source();
    try (TextInput input = new TextInput(file, charset)) {
      RowScanner rows = new RowScanner(input, layout, stats);
      rows.skipTo(0);
      while (rows.next(Long.MAX_VALUE)) {
        stats.countLoss(
            Loss.NOT_UTF8, TextEncoding.isUtf8(rows.bytes(), rows.start(), rows.end()) ? 0 : 1);
        List<String> cells = Cells.of(rows.text(), layout.separator());
        String id = idColumn < cells.size() ? cells.get(idColumn) : "";
        if (cells.equals(header)
            || (cells.size() == 1
                && (HeadLines.isComment(cells.get(0).charAt(0))
                    || HeadLines.isFence(cells.get(0))))) {
          stats.countLoss(Loss.HEADINGS);
        } else if (!id.isEmpty()) {
          Map<String, String> attributes = new LinkedHashMap<>();
          int width = Math.min(cells.size(), header.size());
          stats.countLoss(Loss.MANY_ATTRIBUTES, width > Limits.ATTRIBUTES ? 1 : 0);
          IntStream.range(0, Math.min(width, Limits.ATTRIBUTES))
              .filter(i -> i != idColumn && !cells.get(i).isEmpty())
              .forEach(i -> attributes.put(header.get(i), cells.get(i)));
          action.accept(id, attributes);
        } else if (!cells.isEmpty()) {
          stats.damage(rows.position(), "the node has no id");
        }
      }
    }
  }
}
