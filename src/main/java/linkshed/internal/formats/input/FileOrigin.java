package linkshed.internal.formats.input;

import java.util.List;
import java.util.Locale;

/**
 * What the file system says of an input file.
 *
 * @param segments the names of its folders from the root down, and its own
 * @param operand the index among them of the folder or file that the user gave
 * @param modified milliseconds since 1970
 */
public record FileOrigin(long size, List<String> segments, int operand, long modified) {
  /** The file's own name, in lower case. */
  public String name() {
    return segments.get(segments.size() - 1).toLowerCase(Locale.ROOT);
  }
}
