package linkshed.internal.formats.input;

import java.io.Closeable;
import java.io.IOException;
import linkshed.avro.InputPiece;

/** Reads one file that a {@link FileFormat} has claimed. */
public interface FormatReader extends Closeable {
  /** Whether several tasks may each read a piece. */
  boolean isSplittable();

  default FormatConfidence confidence() {
    return FormatConfidence.SURE;
  }

  /** The confidence that other files in the folder need, to be read beside this one. */
  default FormatConfidence requiredOfOtherFiles() {
    return confidence() == FormatConfidence.SURE ? FormatConfidence.PLAUSIBLE : confidence();
  }

  /** Reads the records that start in the piece, and records the format's name. */
  void read(InputPiece piece, InputScope scope, FileStatistics stats, InputSink sink)
      throws IOException;

  @Override
  default void close() throws IOException {}
}
