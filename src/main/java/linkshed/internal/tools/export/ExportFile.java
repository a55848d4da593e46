package linkshed.internal.tools.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import linkshed.internal.engine.job.Renames;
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
        return new ExportFile(new Path(typed), format, name.endsWith(".GZ"));
      }
    }
    throw new IllegalArgumentException(typed);
  }

  /** Writes a hidden draft and renames it, so that a file under the final name is always whole. */
  void write(Configuration conf, List<String> columns, RowFormat.Rows rows) throws IOException {
    FileSystem fs = path.getFileSystem(conf);
    if (fs.exists(path) && !fs.getFileStatus(path).isFile()) {
      throw new UsageException(path + " is a folder; give -o the name of a file");
    }
    Path draft =
        new Path(fs.makeQualified(path).getParent(), ".export-" + UUID.randomUUID() + ".part");
    try {
      try (OutputStream out = create(fs, draft)) {
        fs.deleteOnExit(draft); // Ctrl-C skips the finally block.
        format.write(columns, rows, gzip ? new GZIPOutputStream(out, 1 << 16) : out);
      }
      // A local rename replaces the old file in one step. HDFS wants it out of the way.
      if (!fs.rename(draft, path)) {
        fs.delete(path, false);
        Renames.rename(fs, draft, path);
      }
    } finally {
      fs.cancelDeleteOnExit(draft);
      fs.delete(draft, false);
    }
  }

  private OutputStream create(FileSystem fs, Path draft) {
    try {
      return fs.create(draft);
    } catch (IOException e) {
      throw new UsageException(
          path
              + " cannot be written: "
              + e.getMessage()
              + "; give -o a file in a folder that you may write to",
          e);
    }
  }
}
