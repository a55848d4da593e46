package linkshed.internal.engine.job;

import java.io.IOException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A rename that throws on failure. Hadoop's own returns false, and if the target is an existing
 * folder it moves the source into it.
 */
public final class Renames {
  private Renames() {}

  public static void rename(FileSystem fs, Path from, Path to) throws IOException {
    if (fs.exists(to) || !fs.rename(from, to)) {
      throw new IOException("could not rename " + from + " to " + to);
    }
  }
}
