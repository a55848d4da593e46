package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The files that the operands name, each once and in a fixed order.
 *
 * @param parents the paths of the folders in which the operands lie
 * @param hidden how many hidden files and folders were skipped
 */
record InputFiles(List<Entry> files, Set<String> parents, int hidden) {
  /**
   * An input file.
   *
   * @param shown its name for messages: relative, absolute or a URI, as the user typed it
   * @param named whether an operand names just this file, so that it must be readable
   */
  record Entry(FileStatus status, String shown, boolean named) {}

  static InputFiles list(Configuration conf, List<String> operands) throws IOException {
    Walk walk = new Walk(conf);
    for (String operand : operands) {
      walk.addOperand(operand);
    }
    return new InputFiles(List.copyOf(walk.files.values()), walk.parents, walk.hidden);
  }

  long bytes() {
    return files.stream().mapToLong(file -> file.status().getLen()).sum();
  }

  private static final class Walk {
    private static final int MAX_DEPTH = 32;

    private final Configuration conf;

    private final Map<Path, Entry> files = new TreeMap<>();
    private final Set<String> parents = new TreeSet<>();
    private int hidden;
    private int found;

    Walk(Configuration conf) {
      this.conf = conf;
    }

    void addOperand(String operand) throws IOException {
      Path path = Locations.parse(operand);
      FileSystem fs = path.getFileSystem(conf);
      int before = found;
      // A name that exists as typed is never a glob.
      if (fs.exists(path)) {
        add(fs, fs.getFileStatus(path), path.toString(), true, 0);
      } else {
        List<FileStatus> matches = Globs.matches(fs, path);
        if (matches.isEmpty()) {
          throw new UsageException(operand + ": no such file or folder; check the path");
        }
        for (FileStatus match : matches) {
          addFound(fs, match, shownMatch(fs, path, match.getPath()), 0);
        }
      }
      if (found == before) {
        throw new UsageException(operand + " holds no input files; give a crawl or an edge list");
      }
    }

    private void addFound(FileSystem fs, FileStatus status, String shown, int depth)
        throws IOException {
      Path path = status.getPath();
      // Skips output folders, including this run's own, which has its manifest by now.
      if (status.isDirectory() && OutputFolder.isOutput(conf, path)) {
        return;
      }
      if (path.getName().startsWith(".") || path.getName().startsWith("_")) {
        hidden++;
      } else {
        add(fs, status, shown, false, depth);
      }
    }

    private void add(FileSystem fs, FileStatus status, String shown, boolean named, int depth)
        throws IOException {
      if (depth == 0 && status.getPath().getParent() != null) {
        parents.add(Locations.withinFileSystem(status.getPath().getParent()));
      }
      if (!status.isDirectory()) {
        found++;
        files.merge(
            status.getPath(),
            new Entry(status, shown, named),
            (old, fresh) -> old.named ? old : fresh);
        return;
      }
      if (depth == MAX_DEPTH) {
        throw new UsageException(
            shown + " lies " + MAX_DEPTH + " folders deep; remove the link that makes a loop");
      }
      for (FileStatus child : fs.listStatus(status.getPath())) {
        addFound(
            fs,
            child,
            (shown.endsWith("/") ? shown : shown + "/") + child.getPath().getName(),
            depth + 1);
      }
    }

    private static String shownMatch(FileSystem fs, Path pattern, Path match) {
      if (Locations.hasScheme(pattern)) {
        return match.toString();
      }
      String path = Locations.withinFileSystem(match);
      String here = Locations.withinFileSystem(fs.getWorkingDirectory()) + "/";
      return !pattern.isAbsolute() && path.startsWith(here) ? path.substring(here.length()) : path;
    }
  }
}
