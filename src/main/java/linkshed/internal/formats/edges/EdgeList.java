package linkshed.internal.formats.edges;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import linkshed.avro.InputPiece;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.input.DateOrder;
import linkshed.internal.formats.input.FileDates;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.FormatConfidence;
import linkshed.internal.formats.input.FormatReader;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.InputSink;
import linkshed.internal.formats.input.LinkIntake;
import linkshed.internal.formats.lists.Cells;

/** A text file of links whose dialect is known. It reads any range of the file's bytes. */
record EdgeList(
    ByteWindow file,
    Dialect dialect,
    Charset charset,
    Optional<DateOrder> dateOrder,
    boolean isSplittable)
    implements FormatReader {
  @Override
  public FormatConfidence confidence() {
    return dialect.confidence();
  }

  @Override
  public void read(InputPiece piece, InputScope scope, FileStatistics stats, InputSink sink)
      throws IOException {
    stats.setFormat(Option.spell(dialect.layout().kind()));
    long end = piece.getEnd();
    FileDates dates = new FileDates(dateOrder);
    if (scope.hasPeriod()) {
      learn(dates, sink);
      dates.requireOrder(stats);
    }
    try (TextInput input = new TextInput(file, charset)) {
      RowScanner rows = new RowScanner(input, dialect.layout(), stats);
      rows.skipTo(piece.getStart());
      LinkIntake intake = new LinkIntake(scope, stats, sink);
      EdgeRow row = new EdgeRow(dialect, dates, scope, stats, intake, sink);
      boolean plain = dialect.isPlain() && intake.admitsAll();
      PlainRows fast = new PlainRows(input.text(), dialect, stats, sink);
      while (true) {
        if (plain) {
          fast.read(end);
        }
        if (!rows.next(end)) {
          return;
        }
        row.read(rows.bytes(), rows.start(), rows.end(), rows.position());
      }
    }
  }

  /** Every piece learns from the file's start, so that all read its dates alike. */
  private void learn(FileDates dates, InputSink sink) throws IOException {
    Layout layout = dialect.layout();
    List<Integer> columns = List.of(layout.columns().date(), layout.columns().lastDate());
    if (columns.stream()
        .flatMap(column -> dialect.sample().column(column).stream())
        .noneMatch(FileDates::hasYearLast)) {
      return;
    }
    try (TextInput input = new TextInput(file, charset)) {
      // Damage is counted when the rows are read as links.
      RowScanner rows = new RowScanner(input, layout, new FileStatistics("", false));
      rows.skipTo(0);
      while (!dates.hasSeenEnough() && rows.next(Long.MAX_VALUE)) {
        sink.progress();
        List<String> cells = Cells.of(dialect.notation().rewrite(rows.text()), layout.separator());
        columns.stream()
            .filter(column -> column < cells.size())
            .map(cells::get)
            .forEach(dates::learn);
      }
    }
  }
}
