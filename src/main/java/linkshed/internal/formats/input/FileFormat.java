package linkshed.internal.formats.input;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.formats.bytes.ByteWindow;
import org.apache.hadoop.conf.Configuration;

/** A kind of input file. To add one, implement this and list it in {@code FileFormats}. */
public interface FileFormat {
  /** The format's own options, which become ingest's. */
  default List<Option<?>> options() {
    return List.of();
  }

  /**
   * A reader, if the file's content shows it to be of this format. The window's cursor may be
   * anywhere.
   *
   * @throws UnreadableException if it is of this format, or of no other, and cannot be read
   */
  Optional<FormatReader> claim(Configuration conf, ByteWindow file, FileOrigin origin)
      throws IOException, UnreadableException;
}
