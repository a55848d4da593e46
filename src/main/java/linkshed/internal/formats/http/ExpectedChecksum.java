package linkshed.internal.formats.http;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Checks a file's bytes as they pass, though some may pass twice or out of order. */
public final class ExpectedChecksum {
  /** The weakest first. */
  private static final List<String> ALGORITHMS = List.of("md5", "sha1", "sha256", "sha512");

  private static final Pattern WRITTEN =
      Pattern.compile("(md5|sha-?1|sha-?256|sha-?512)\\W+(\\p{XDigit}{32,})\\b");

  private final String expected;
  private final MessageDigest digest;
  private long length;

  /** Takes what {@link #strongestIn} gave. */
  ExpectedChecksum(String checksum) {
    String[] parts = checksum.split(":", 2);
    expected = parts[1];
    try {
      digest = MessageDigest.getInstance(parts[0].replace("sha", "SHA-"));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The strongest checksum that a text names, as "sha1:0a1b…"; empty if it names none. */
  public static String strongestIn(String text) {
    return WRITTEN
        .matcher(text.toLowerCase(Locale.ROOT))
        .results()
        .map(found -> found.group(1).replace("-", "") + ":" + found.group(2))
        .max(
            Comparator.comparingInt(
                found -> ALGORITHMS.indexOf(found.substring(0, found.indexOf(':')))))
        .orElse("");
  }

  /** How many of the file's first bytes have been seen. */
  long length() {
    return length;
  }

  void update(long offset, byte[] bytes, int start, int count) {
    if (offset <= length && offset + count > length) {
      int seen = (int) (length - offset);
      digest.update(bytes, start + seen, count - seen);
      length = offset + count;
    }
  }

  /** It can be asked once. */
  boolean matches() {
    return HexFormat.of().formatHex(digest.digest()).equals(expected);
  }
}
