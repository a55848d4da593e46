package linkshed.internal.formats.edges;

import java.io.IOException;
import java.nio.charset.Charset;
import linkshed.avro.InputPiece;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.bytes.TextInput;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.FormatConfidence;
import linkshed.internal.formats.input.FormatReader;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.InputSink;
import linkshed.internal.formats.input.LinkIntake;

/** A text file of links whose dialect is known. It reads any range of the file's bytes. */
record EdgeList(ByteWindow file, Dialect dialect, Charset charset, boolean isSplittable)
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
    try (TextInput input = new TextInput(file, charset)) {
      RowScanner rows = new RowScanner(input, dialect.layout(), stats);
      rows.skipTo(piece.getStart());
      LinkIntake intake = new LinkIntake(scope, stats, sink);
      EdgeRow row = new EdgeRow(dialect, scope, stats, intake, sink);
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
}
