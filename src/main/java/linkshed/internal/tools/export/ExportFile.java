package linkshed.internal.tools.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import linkshed.internal.engine.job.AtomicFile;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.UsageException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The file that an export writes, in the format that its name's ending chooses. */
record ExportFile(Path path, RowFormat format, boolean gzip) {
  /** Throws IllegalArgumentException for a name with no known ending. */
  static ExportFile named(String typed) {
    String name = typed.toUpperCase(Locale.ROOT);
    for (RowFormat format : RowFormat.values()) {
      if (name.endsWith("." + format) || name.endsWith("." + format + ".GZ")) {
        return new ExportFile(Locations.parse(typed), format, name.endsWith(".GZ"));
      }
    }
    throw new IllegalArgumentException(typed);
  }

  void write(Configuration conf, List<String> columns, RowFormat.Rows rows) throws IOException {
    FileSystem fs = path.getFileSystem(conf);
    if (fs.exists(path) && !fs.getFileStatus(path).isFile()) {
      throw new UsageException(path + " is a folder; give -o the name of a file");
    }
    AtomicFile.write(
        conf,
        path,
        "give -o a file in a folder that you may write to",
        out -> stream(columns, rows, out));
  }

  /** Writes what the file would hold, and closes the stream. */
  void stream(List<String> columns, RowFormat.Rows rows, OutputStream out) throws IOException {
    format.write(columns, rows, gzip ? new GZIPOutputStream(out, 1 << 16) : out);
  }
}
