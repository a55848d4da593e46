package linkshed.internal.formats.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** A text's character set as its first bytes show it, and the length of its byte-order mark. */
public record TextEncoding(Charset charset, int bomLength) {
  /** The fallback for bytes that are not UTF-8, since Windows saves it in western countries. */
  public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private static final int SAMPLE = 1024;

  /** Assumes UTF-8 unless there is a byte-order mark, or the zero bytes of UTF-16. */
  public static TextEncoding of(byte[] head, int length) {
    if (skipBom(head, 0, length) > 0) {
      return new TextEncoding(UTF_8, 3);
    } else if (Ascii.startsWith(head, 0, length, "\u00ff\u00fe\0\0")) {
      return new TextEncoding(Charset.forName("UTF-32LE"), 4);
    } else if (Ascii.startsWith(head, 0, length, "\0\0\u00fe\u00ff")) {
      return new TextEncoding(Charset.forName("UTF-32BE"), 4);
    } else if (Ascii.startsWith(head, 0, length, "\u00ff\u00fe")) {
      return new TextEncoding(StandardCharsets.UTF_16LE, 2);
    } else if (Ascii.startsWith(head, 0, length, "\u00fe\u00ff")) {
      return new TextEncoding(StandardCharsets.UTF_16BE, 2);
    }
    int sample = Math.min(length, SAMPLE);
    int[] zeros = new int[2];
    for (int i = 0; i < sample; i++) {
      zeros[i & 1] += head[i] == 0 ? 1 : 0;
    }
    if (zeros[1] > sample / 4 && zeros[0] <= sample / 32) {
      return new TextEncoding(StandardCharsets.UTF_16LE, 0);
    } else if (zeros[0] > sample / 4 && zeros[1] <= sample / 32) {
      return new TextEncoding(StandardCharsets.UTF_16BE, 0);
    }
    return new TextEncoding(UTF_8, 0);
  }

  /** Decodes as UTF-8, with stray bytes as windows-1252; or all as that, if strays dominate. */
  public static String lenient(byte[] bytes, int start, int end) {
    if (isUtf8(bytes, start, end)) {
      return new String(bytes, start, end - start, UTF_8);
    }
    StringBuilder mixed = new StringBuilder(end - start);
    int strays = 0;
    for (int at = start; at < end; ) {
      int stray = utf8End(bytes, at, end);
      mixed.append(new String(bytes, at, stray - at, UTF_8));
      if (stray < end) {
        mixed.append(new String(bytes, stray, 1, WINDOWS_1252));
        strays++;
      }
      at = stray + 1;
    }
    // Bytes minus characters measures how much valid multi-byte UTF-8 there is.
    return end - start - mixed.length() >= strays
        ? mixed.toString()
        : new String(bytes, start, end - start, WINDOWS_1252);
  }

  /** The index after a UTF-8 byte-order mark, or {@code start} if there is none. */
  public static int skipBom(byte[] bytes, int start, int end) {
    return Ascii.startsWith(bytes, start, end, "\u00ef\u00bb\u00bf") ? start + 3 : start;
  }

  public static boolean isUtf8(byte[] bytes, int start, int end) {
    return utf8End(bytes, start, end) == end;
  }

  /** The index of the first invalid UTF-8 sequence, or {@code end} if there is none. */
  public static int utf8End(byte[] bytes, int start, int end) {
    for (int i = start; i < end; i++) {
      if (bytes[i] >= 0) {
        continue;
      }
      int lead = bytes[i] & 0xff;
      int more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
      if (lead < 0xc2 || lead > 0xf4 || i + more >= end) {
        return i;
      }
      // The second byte's range rules out overlong forms, surrogates and values past U+10FFFF.
      int second = bytes[i + 1] & 0xff;
      if (second < (lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80)
          || second > (lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf)) {
        return i;
      }
      for (int k = 2; k <= more; k++) {
        if ((bytes[i + k] & 0xc0) != 0x80) {
          return i;
        }
      }
      i += more;
    }
    return end;
  }

  /** Whether decoded bytes are no text. One random byte in nine is a control character. */
  public static boolean isBinary(String text) {
    String sample = text.substring(0, Math.min(text.length(), SAMPLE));
    long controls = sample.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
    return sample.indexOf('\0') >= 0 || (controls > 2 && controls > sample.length() / 32);
  }

  /** Whether this is UTF-16 or UTF-32. */
  public boolean isWide() {
    return !charset.equals(UTF_8);
  }

  /** The text after the mark. */
  public String decode(byte[] bytes, int length) {
    return isWide()
        ? new String(bytes, bomLength, length - bomLength, charset)
        : lenient(bytes, bomLength, length);
  }
}
