package linkshed.internal.formats.urls;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.HexFormat;

/**
 * Normalises percent-encoding: the unreserved characters of RFC 2396 are decoded, the reserved ones
 * stay as they came, and all others are escaped in upper case.
 */
final class PercentEncoding {
  private static final String HEX = "0123456789ABCDEF";
  private static final String ALPHANUMERIC =
      "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
  private static final boolean[] UNRESERVED = table(ALPHANUMERIC + "-_.!~*'()");
  private static final boolean[] PLAIN = table(ALPHANUMERIC + "-_.!~*'();/?:@&=+$,[]");

  private PercentEncoding() {}

  /**
   * A query as a browser sends it from a page in some character set. A character that the set lacks
   * becomes a numeric reference.
   */
  static String inCharset(String query, Charset charset) {
    if (charset.equals(UTF_8) || query.chars().allMatch(c -> c < 0x80)) {
      return query;
    }
    CharsetEncoder encoder = charset.newEncoder();
    StringBuilder sent = new StringBuilder();
    // Whole runs are encoded, as ISO-2022-JP shifts once for each.
    int run = 0;
    for (int at = 0, next; at < query.length(); at = next) {
      next = query.offsetByCodePoints(at, 1);
      if (!encoder.canEncode(query.substring(at, next))) {
        appendBytes(sent, query.substring(run, at).getBytes(charset));
        sent.append("%26%23").append(query.codePointAt(at)).append("%3B");
        run = next;
      }
    }
    appendBytes(sent, query.substring(run).getBytes(charset));
    return sent.toString();
  }

  /** Undoes the escapes of printable ASCII. Others stay, as their character set is not known. */
  static String decode(String text) {
    StringBuilder plain = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at++) {
      int value =
          isEscape(text, at, text.length()) ? HexFormat.fromHexDigits(text, at + 1, at + 3) : 0;
      if (value > ' ' && value < 0x7f) {
        plain.append((char) value);
        at += 2;
      } else {
        plain.append(text.charAt(at));
      }
    }
    return plain.toString();
  }

  private static boolean isEscape(String text, int at, int end) {
    return text.charAt(at) == '%'
        && at + 2 < end
        && HexFormat.isHexDigit(text.charAt(at + 1))
        && HexFormat.isHexDigit(text.charAt(at + 2));
  }

  private static void appendBytes(StringBuilder sent, byte[] bytes) {
    for (byte b : bytes) {
      if (b < 0) {
        appendByte(sent, b & 0xff);
      } else {
        sent.append((char) b);
      }
    }
  }

  static void append(StringBuilder url, String text, int start, int end) {
    for (int at = start; at < end; ) {
      char c = text.charAt(at);
      if (c >= 0x80) {
        int stop = text.offsetByCodePoints(at, 1);
        for (byte b : text.substring(at, stop).getBytes(UTF_8)) {
          appendByte(url, b & 0xff);
        }
        at = stop;
      } else if (PLAIN[c]) {
        url.append(c);
        at++;
      } else if (isEscape(text, at, end)) {
        appendByte(url, HexFormat.fromHexDigits(text, at + 1, at + 3));
        at += 3;
      } else {
        appendByte(url, c);
        at++;
      }
    }
  }

  private static void appendByte(StringBuilder url, int value) {
    if (value < 0x80 && UNRESERVED[value]) {
      url.append((char) value);
    } else {
      url.append('%').append(HEX.charAt(value >> 4)).append(HEX.charAt(value & 15));
    }
  }

  private static boolean[] table(String members) {
    boolean[] table = new boolean[0x80];
    members.chars().forEach(c -> table[c] = true);
    return table;
  }
}
