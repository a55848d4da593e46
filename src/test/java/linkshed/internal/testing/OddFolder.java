package linkshed.internal.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import org.junit.rules.TemporaryFolder;

/**
 * Temporary folders below one whose name has all that a URI, a glob, a list or a shell takes for
 * syntax.
 */
public final class OddFolder {
  public static final String NAME = "My Project #1 100% %20 q?+&'x a,b (débat) [v2] {c} 12:30 ";

  private static final File PARENT = createParent();

  private OddFolder() {}

  public static TemporaryFolder rule() {
    return new TemporaryFolder(PARENT);
  }

  /**
   * A plain one, since a class path cannot hold a colon. Tests that install give their own odd
   * names.
   */
  public static TemporaryFolder forInstalls() {
    return TemporaryFolder.builder().build();
  }

  private static File createParent() {
    try {
      File parent = Files.createTempDirectory(NAME).toFile();
      parent.deleteOnExit();
      return parent;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
