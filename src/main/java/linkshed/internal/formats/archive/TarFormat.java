package linkshed.internal.formats.archive;

import java.io.IOException;
import java.util.Optional;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.input.FileFormat;
import linkshed.internal.formats.input.FileOrigin;
import linkshed.internal.formats.input.FormatReader;
import linkshed.internal.formats.input.UnreadableException;
import org.apache.hadoop.conf.Configuration;

/** Tar files that hold archives. */
public final class TarFormat implements FileFormat {
  @Override
  public Optional<FormatReader> claim(Configuration conf, ByteWindow file, FileOrigin origin)
      throws IOException, UnreadableException {
    Tar tar = Tar.open(file).orElse(null);
    if (tar == null || tar.holdsArchive(1)) {
      return Optional.ofNullable(tar);
    }
    tar.close();
    throw tar.isDamaged()
        ? UnreadableException.damaged("this tar file is cut off or corrupt; give an undamaged copy")
        : new UnreadableException(
            "this tar file holds no web archive; unpack it, and give its folder");
  }
}
