package linkshed.internal.formats.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;

/** The styles, scripts and templates in the jar. */
public final class Assets {
  private Assets() {}

  /** Concatenates files from linkshed/web. */
  public static String own(String... names) throws IOException {
    StringBuilder joined = new StringBuilder();
    for (String name : names) {
      joined.append(read("/linkshed/web/" + name));
    }
    return joined.toString();
  }

  public static String read(String resource) throws IOException {
    try (InputStream in = Assets.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new FileNotFoundException(resource + " is missing from the jar");
      }
      // Browsers normalise line ends before they hash a script for the Content-Security-Policy.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }

  /** The Content-Security-Policy source that allows just this inline script or style. */
  public static String allow(String inline) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(inline.getBytes(UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Fills a template's {@code {{name}}} slots in one pass, so no value is taken for a slot. */
  public static String fill(String template, Map<String, String> slots) {
    StringBuilder page = new StringBuilder();
    int done = 0;
    for (int open; (open = template.indexOf("{{", done)) >= 0; ) {
      int close = template.indexOf("}}", open);
      page.append(template, done, open);
      page.append(Objects.requireNonNull(slots.get(template.substring(open + 2, close))));
      done = close + 2;
    }
    return page.append(template, done, template.length()).toString();
  }
}
