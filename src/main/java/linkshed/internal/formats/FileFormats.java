package linkshed.internal.formats;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.formats.archive.ArchiveFormat;
import linkshed.internal.formats.archive.MhtmlFormat;
import linkshed.internal.formats.archive.SavedPageFormat;
import linkshed.internal.formats.archive.TarFormat;
import linkshed.internal.formats.archive.WaczFormat;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.edges.EdgeListFormat;
import linkshed.internal.formats.graphs.GraphFileFormat;
import linkshed.internal.formats.input.FileFormat;
import linkshed.internal.formats.input.FileOrigin;
import linkshed.internal.formats.input.FormatConfidence;
import linkshed.internal.formats.input.FormatReader;
import linkshed.internal.formats.input.UnreadableException;
import org.apache.hadoop.conf.Configuration;

/** Every input format. The first to claim a file reads it. */
public final class FileFormats {
  public static final List<FileFormat> ALL =
      List.of(
          new WaczFormat(),
          new TarFormat(),
          new MhtmlFormat(),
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
    FormatReader reader;
    try {
      reader = claim(conf, file, origin);
    } catch (UnreadableException e) {
      UnsupportedBinaries.refuseDamaged(file);
      FailedDownloads.refuseByContent(file);
      if (!e.isDamage()) {
        FailedDownloads.refuseByName(file, origin, null);
      }
      throw e;
    }
    if (reader.confidence() != FormatConfidence.SURE) {
      FailedDownloads.refuseByContent(file);
      FailedDownloads.refuseByName(file, origin, reader.confidence());
    }
    return reader;
  }

  private static FormatReader claim(Configuration conf, ByteWindow file, FileOrigin origin)
      throws IOException, UnreadableException {
    for (FileFormat format : ALL) {
      Optional<FormatReader> reader = format.claim(conf, file, origin);
      if (reader.isPresent()) {
        return reader.get();
      }
    }
    throw new UnreadableException("no format claims this file; give a web archive or an edge list");
  }
}
