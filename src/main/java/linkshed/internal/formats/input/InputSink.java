package linkshed.internal.formats.input;

import java.io.IOException;
import linkshed.avro.PieceSpan;

/** Takes all that a {@link FormatReader} finds. */
public interface InputSink extends CaptureSink, EdgeSink {
  /** Reports where a reader guessed that a piece's records start, so that it can be checked. */
  void span(PieceSpan span) throws IOException;
}
