package linkshed.internal.engine.job;

import java.io.IOException;
import java.io.OutputStream;
import java.util.UUID;
import linkshed.internal.engine.settings.UsageException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Writes a hidden draft and renames it, so that a file under the final name is always whole. */
public final class AtomicFile {
  private AtomicFile() {}

  /** The remedy is for a user who may not write there. */
  public static void write(
      Configuration conf, Path path, String remedy, RecordSet.Visitor<OutputStream> content)
      throws IOException {
    FileSystem fs = path.getFileSystem(conf);
    Path draft =
        new Path(fs.makeQualified(path).getParent(), ".linkshed-" + UUID.randomUUID() + ".part");
    try {
      try (OutputStream out = create(fs, draft, path, remedy)) {
        fs.deleteOnExit(draft); // Ctrl-C skips the finally block.
        content.visit(out);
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

  private static OutputStream create(FileSystem fs, Path draft, Path path, String remedy) {
    try {
      return fs.create(draft);
    } catch (IOException e) {
      throw new UsageException(path + " cannot be written: " + e.getMessage() + "; " + remedy, e);
    }
  }
}
