package linkshed.internal.pipeline.ingest.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import linkshed.internal.engine.settings.Locations;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobExpander;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;

/** Expands the globs among the inputs. */
final class Globs {
  private static final Pattern GLOB_SYNTAX = Pattern.compile("[*?\\[{\\\\]");

  private Globs() {}

  /**
   * The matches of a glob in Hadoop's syntax; none if it is malformed. A name in it that exists as
   * typed stands for itself. Hadoop's own {@code globStatus} takes brackets even in the working
   * folder's name for a pattern, and fails in a folder that holds a name with a colon.
   */
  static List<FileStatus> matches(FileSystem fs, Path pattern) throws IOException {
    Path absolute = fs.makeQualified(pattern);
    List<FileStatus> matches = new ArrayList<>();
    try {
      expand(
          fs, new Path(absolute, "/"), Locations.withinFileSystem(absolute).substring(1), matches);
    } catch (IOException e) {
      if (!String.valueOf(e.getMessage()).startsWith("Illegal file pattern")) {
        throw e;
      }
    }
    return matches;
  }

  private static void expand(FileSystem fs, Path folder, String pattern, List<FileStatus> matches)
      throws IOException {
    if (pattern.isEmpty()) {
      if (fs.exists(folder)) {
        matches.add(fs.getFileStatus(folder));
      }
      return;
    }
    String[] parts = pattern.split("/+", 2);
    String rest = parts.length == 1 ? "" : parts[1];
    Path literal = new Path(folder, new Path("./" + parts[0]));
    if (!GLOB_SYNTAX.matcher(parts[0]).find() || fs.exists(literal)) {
      expand(fs, literal, rest, matches);
      return;
    }
    // Braces may span folders, as in {a/b,c}.
    List<String> alternatives = GlobExpander.expand(pattern);
    if (!alternatives.equals(List.of(pattern))) {
      for (String alternative : alternatives) {
        expand(fs, folder, alternative, matches);
      }
    } else if (fs.exists(folder) && fs.getFileStatus(folder).isDirectory()) {
      for (FileStatus child : fs.listStatus(folder, new GlobFilter(parts[0]))) {
        if (rest.isEmpty()) {
          matches.add(child);
        } else if (child.isDirectory()) {
          expand(fs, child.getPath(), rest, matches);
        }
      }
    }
  }
}
