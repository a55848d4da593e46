package linkshed.internal.formats.archive;

import java.io.IOException;
import java.util.Optional;
import linkshed.avro.InputPiece;
import linkshed.avro.PieceSpan;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.input.FileFormat;
import linkshed.internal.formats.input.FileOrigin;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.FormatConfidence;
import linkshed.internal.formats.input.FormatReader;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.InputSink;
import org.apache.hadoop.conf.Configuration;

/** WARC and ARC files, plain or gzipped, and WAT files, which are WARC. */
public final class ArchiveFormat implements FileFormat {
  @Override
  public Optional<FormatReader> claim(Configuration conf, ByteWindow file, FileOrigin origin)
      throws IOException {
    return Archive.detect(file).map(archive -> new PieceReader(archive, file));
  }

  private record PieceReader(Archive archive, ByteWindow file) implements FormatReader {
    @Override
    public FormatConfidence requiredOfOtherFiles() {
      return FormatConfidence.SURE;
    }

    @Override
    public boolean isSplittable() {
      return true;
    }

    @Override
    public void read(InputPiece piece, InputScope scope, FileStatistics stats, InputSink sink)
        throws IOException {
      stats.setFormat(archive.name());
      Archive.Span span =
          archive.read(
              file, piece.getStart(), piece.getEnd(), new CaptureReader(scope, stats, sink));
      sink.span(
          new PieceSpan(
              piece.getPath(), piece.getStart(), piece.getEnd(), span.first(), span.next()));
    }
  }
}
