package linkshed.internal.formats.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.stream.IntStream;
import linkshed.internal.formats.bytes.Ascii;
import linkshed.internal.formats.bytes.TextEncoding;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.prober.MBCSGroupProber;

/**
 * Guesses the character set of a page that declares none. Mozilla's detector judges those of
 * Chinese, Japanese and Korean. It lacks Central European, Baltic, Turkish and Arabic, so
 * single-byte sets are judged by how well each {@link Alphabet} fits.
 */
final class CharsetDetector {
  private static final int ESCAPE = 0x1b;

  /** Bytes beyond ASCII that are judged. */
  private static final int SAMPLE = 512;

  /** Text in its own alphabet costs less than this for each byte, and text in another more. */
  private static final double GOOD_FIT = 4.0;

  /** Mozilla's detector is believed above this confidence, even beside an alphabet that fits. */
  private static final double SURE = 0.9;

  private CharsetDetector() {}

  static Charset detect(byte[] bytes, int start, int end) {
    int first = start;
    for (; first < end && bytes[first] >= 0; first++) {
      if (bytes[first] == ESCAPE && Ascii.startsWith(bytes, first + 1, end, "$")) {
        return Charset.forName(
            Ascii.startsWith(bytes, first + 2, end, ")C") ? "ISO-2022-KR" : "ISO-2022-JP");
      }
    }
    if (isMostlyUtf8(bytes, first, end)) {
      return UTF_8;
    }
    byte[] sample = sample(bytes, Math.max(start, first - 1), end);
    int[] places = IntStream.range(0, sample.length).filter(at -> sample[at] < 0).toArray();
    Charset best = TextEncoding.WINDOWS_1252;
    double least = Double.MAX_VALUE;
    for (Alphabet alphabet : Alphabet.ALL) {
      double cost = alphabet.cost(sample, places, least);
      if (cost < least) {
        least = cost;
        best = alphabet.charset();
      }
    }
    long paired = IntStream.of(places).filter(at -> sample[at + 1] < 0).count();
    Charset wide =
        4 * paired < places.length
            ? null
            : multiByte(sample, least / places.length > GOOD_FIT ? 0 : SURE);
    return wide != null ? wide : best;
  }

  /**
   * A crawler may have cut the last character, and a template may hold a few bytes of another set.
   */
  private static boolean isMostlyUtf8(byte[] bytes, int start, int end) {
    int at = TextEncoding.utf8End(bytes, start, end);
    if (at == end || (at > start && at > end - 4)) {
      return true;
    }
    int strays = 0;
    for (; at < end; at = TextEncoding.utf8End(bytes, at + 1, end)) {
      strays++;
    }
    return 8L * strays <= IntStream.range(start, end).filter(i -> bytes[i] < 0).count();
  }

  /**
   * The first bytes beyond ASCII, each run with the byte before and after it, between two blanks.
   */
  private static byte[] sample(byte[] bytes, int start, int end) {
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    sample.write(' ');
    for (int at = start, high = 0; at < end && high < SAMPLE; at++) {
      high += bytes[at] < 0 ? 1 : 0;
      if (bytes[at] < 0
          || (at > start && bytes[at - 1] < 0)
          || (at + 1 < end && bytes[at + 1] < 0)) {
        sample.write(bytes[at]);
      }
    }
    sample.write(' ');
    return sample.toByteArray();
  }

  private static @Nullable Charset multiByte(byte[] sample, double leastConfidence) {
    MBCSGroupProber prober = new MBCSGroupProber();
    // Without the last blank, which would be an error after a character that the sample cuts.
    prober.handleData(sample, 0, sample.length - 1);
    return prober.getConfidence() > Math.max(leastConfidence, 0.02)
        ? Charsets.forLabel(prober.getCharSetName())
        : null;
  }
}
