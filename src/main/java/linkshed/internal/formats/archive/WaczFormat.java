package linkshed.internal.formats.archive;

import java.io.IOException;
import java.util.Optional;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.input.FileFormat;
import linkshed.internal.formats.input.FileOrigin;
import linkshed.internal.formats.input.FormatReader;
import linkshed.internal.formats.input.UnreadableException;
import org.apache.hadoop.conf.Configuration;

/** ZIP files that hold archives. */
public final class WaczFormat implements FileFormat {
  @Override
  public Optional<FormatReader> claim(Configuration conf, ByteWindow file, FileOrigin origin)
      throws IOException, UnreadableException {
    if (!Wacz.isZip(file)) {
      return Optional.empty();
    }
    Optional<Wacz> zip = Wacz.open(file, origin.size());
    if (zip.isPresent() && zip.get().holdsArchive(1)) {
      return Optional.of(zip.get());
    }
    Optional<String> obstacle = zip.flatMap(Wacz::obstacle);
    if (obstacle.isPresent()) {
      throw UnreadableException.damaged("in this ZIP file, " + obstacle.get() + "; unzip it first");
    }
    // A truncated WACZ has no central directory, but its archives can be scanned in place.
    Optional<FormatReader> records =
        zip.isEmpty() ? new ArchiveFormat().claim(conf, file, origin) : Optional.empty();
    if (records.isEmpty()) {
      throw new UnreadableException(
          "this ZIP file holds no web archive; unzip an edge list, or save a spreadsheet as CSV");
    }
    return records;
  }
}
