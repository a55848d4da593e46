package linkshed.internal.formats.urls;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.text.Normalizer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Punycode (RFC 3492) for host labels with IDNA's deviation characters, such as ß. The URL Standard
 * keeps those, while java.net.IDN maps them away and hides its encoder.
 */
final class Punycode {
  /** The sharp s and the final sigma, and a joiner after a letter of a script that needs one. */
  private static final Pattern DEVIATION =
      Pattern.compile("[\u00df\u03c2]|[\u0600-\u0dff][\u200c\u200d]");

  private static final String DIGITS = "abcdefghijklmnopqrstuvwxyz0123456789";
  private static final int MAX_LABEL = 63;

  private Punycode() {}

  /** A host with only those labels encoded. */
  static String keepDeviations(String host) {
    String plain =
        host.indexOf('%') < 0 ? host : URLDecoder.decode(host.replace("+", "%2B"), UTF_8);
    if (!DEVIATION.matcher(plain).find()) {
      return host;
    }
    int[] folded =
        Normalizer.normalize(plain.replace("\u00ad", ""), Normalizer.Form.NFKC)
            .codePoints()
            .map(Character::toLowerCase)
            .toArray();
    return Stream.of(new String(folded, 0, folded.length).split("[.\u3002]", -1))
        .map(
            label ->
                DEVIATION.matcher(label).find() && label.length() <= MAX_LABEL
                    ? "xn--" + encode(label.codePoints().toArray())
                    : label)
        .collect(Collectors.joining("."));
  }

  private static String encode(int[] label) {
    StringBuilder out = new StringBuilder();
    IntStream.of(label).filter(c -> c < 0x80).forEach(out::appendCodePoint);
    int basic = out.length();
    out.append(basic > 0 ? "-" : "");
    int done = basic;
    int bias = 72;
    int delta = 0;
    int previous = 0x80;
    for (int next : IntStream.of(label).filter(c -> c >= 0x80).distinct().sorted().toArray()) {
      delta += (next - previous) * (done + 1);
      for (int c : label) {
        if (c < next) {
          delta++;
        } else if (c == next) {
          appendNumber(out, delta, bias);
          bias = adapt(delta, done + 1, done == basic);
          delta = 0;
          done++;
        }
      }
      delta++;
      previous = next + 1;
    }
    return out.toString();
  }

  private static void appendNumber(StringBuilder out, int number, int bias) {
    int rest = number;
    for (int k = 36, threshold;
        rest >= (threshold = Math.max(1, Math.min(26, k - bias)));
        k += 36) {
      out.append(DIGITS.charAt(threshold + (rest - threshold) % (36 - threshold)));
      rest = (rest - threshold) / (36 - threshold);
    }
    out.append(DIGITS.charAt(rest));
  }

  private static int adapt(int delta, int points, boolean first) {
    int scaled = delta / (first ? 700 : 2);
    scaled += scaled / points;
    int k = 0;
    for (; scaled > 455; k += 36) {
      scaled /= 35;
    }
    return k + 36 * scaled / (scaled + 38);
  }
}
