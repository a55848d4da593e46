package linkshed.internal.formats;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.formats.archive.ArchiveFormat;
import linkshed.internal.formats.archive.SavedPageFormat;
import linkshed.internal.formats.archive.WaczFormat;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.edges.EdgeListFormat;
import linkshed.internal.formats.graphs.GraphFileFormat;
import linkshed.internal.formats.input.FileFormat;
import linkshed.internal.formats.input.FileOrigin;
import linkshed.internal.formats.input.FormatReader;
import linkshed.internal.formats.input.UnreadableException;
import org.apache.hadoop.conf.Configuration;

/** Every input format. The first to claim a file reads it. */
public final class FileFormats {
  public static final List<FileFormat> ALL =
      List.of(
          new WaczFormat(),
          new ArchiveFormat(),
          new GraphFileFormat(),
          new SavedPageFormat(),
          new EdgeListFormat());

  private FileFormats() {}

  public static List<Option<?>> options() {
    return ALL.stream().flatMap(format -> format.options().stream()).distinct().toList();
  }

  /** Detects a file's format, and returns its reader. The window must be at the file's start. */
  public static FormatReader open(Configuration conf, ByteWindow file, FileOrigin origin)
      throws IOException, UnreadableException {
    UnsupportedBinaries.refuse(file);
    try {
      for (FileFormat format : ALL) {
        Optional<FormatReader> reader = format.claim(conf, file, origin);
        if (reader.isPresent()) {
          return reader.get();
        }
      }
    } catch (UnreadableException e) {
      UnsupportedBinaries.refuseDamaged(file);
      throw e;
    }
    throw new UnreadableException("no format claims this file; give a web archive or an edge list");
  }
}
