package linkshed.internal.engine.settings;

import java.io.File;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/**
 * The one place that turns text, Hadoop paths and local files into one another.
 *
 * <p>A Hadoop path holds a URI, which escapes a space, "#", "%", "?" and more. People type names as
 * they are, so no text here is ever escaped or unescaped: "a%20b" is a folder with that very name.
 */
public final class Locations {
  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]*:/");

  private Locations() {}

  /**
   * From an address such as hdfs://host/path, or a plain path, whose colons are part of its names.
   */
  public static Path parse(String text) {
    return SCHEME.matcher(text).lookingAt() || !text.contains(":")
        ? new Path(text)
        : new Path(null, null, text);
  }

  /** Whether the path says which file system it is on. */
  public static boolean hasScheme(Path path) {
    return path.toUri().getScheme() != null;
  }

  /** Whether a qualified path is on this machine's own file system. */
  public static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }

  /** The path without its scheme and host. */
  public static String withinFileSystem(Path path) {
    return path.toUri().getPath();
  }

  /** The file behind a path that {@link #isLocal}. */
  public static File toFile(Path path) {
    return new File(withinFileSystem(path));
  }

  /** Whether a file's name is the same in a URI. */
  public static boolean needsNoEscapes(File file) {
    return new Path(null, null, file.getPath()).toUri().getRawPath().equals(file.getPath());
  }

  /**
   * A qualified path as a user would type it: relative, if it is local and below the current
   * folder.
   */
  public static String shown(Path path) {
    if (!isLocal(path)) {
      return path.toString();
    }
    String name = withinFileSystem(path);
    String here = new File("").getAbsolutePath() + "/";
    return name.startsWith(here) ? name.substring(here.length()) : name;
  }
}
