package linkshed.internal.engine.stage;

import java.io.IOException;
import java.util.Set;
import linkshed.internal.engine.settings.UsageException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Makes room for a new output folder, and never among a user's own files. */
final class NewFolder {
  private NewFolder() {}

  static void make(FileSystem fs, Path path) throws IOException {
    if (fs.exists(path) && !isUnused(fs, path)) {
      throw new UsageException(
          path + " exists and linkshed did not write it; give -o a new or empty folder");
    }
    try {
      if (!fs.mkdirs(path)) {
        throw new IOException("permission denied");
      }
    } catch (IOException e) {
      throw new UsageException(
          path + ": cannot create this folder (" + e.getMessage() + "); give -o another", e);
    }
  }

  /** Whether a folder is empty, but for what a run leaves that is killed before its manifest. */
  private static boolean isUnused(FileSystem fs, Path path) throws IOException {
    if (!fs.getFileStatus(path).isDirectory()) {
      return false;
    }
    Path work = new Path(path, OutputFolder.WORK);
    Set<String> ours = Set.of(FolderLock.FILE, OutputFolder.MANIFEST, Workspace.SPILL);
    return fs.listStatus(path, entry -> !entry.getName().equals(OutputFolder.WORK)).length == 0
        && (!fs.exists(work)
            || fs.listStatus(work, entry -> !ours.contains(entry.getName())).length == 0);
  }
}
