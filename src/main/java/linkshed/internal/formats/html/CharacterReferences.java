package linkshed.internal.formats.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.StandardCharsets;
import linkshed.internal.formats.bytes.TextEncoding;
import org.jsoup.nodes.Entities;
import org.jspecify.annotations.Nullable;

/** Character references as the HTML Standard decodes them. The names are jsoup's. */
final class CharacterReferences {
  private static final int LONGEST_NAME = 32;
  private static final int LONGEST_LEGACY_NAME = 6;

  /** What a reference stands for, and the index after it. */
  record Match(String text, int end) {}

  private CharacterReferences() {}

  /** The reference at an ampersand, or null if that is only an ampersand. */
  static @Nullable Match at(byte[] html, int at, int end, boolean inAttribute) {
    int start = at + 1;
    if (start < end && html[start] == '#') {
      return numeric(html, start + 1, end);
    }
    int stop = start;
    while (stop < end
        && stop - start < LONGEST_NAME
        && html[stop] > 0
        && Character.isLetterOrDigit(html[stop])) {
      stop++;
    }
    if (stop == start || (inAttribute && stop < end && html[stop] == '=')) {
      return null;
    }
    String name = new String(html, start, stop - start, StandardCharsets.ISO_8859_1);
    if (stop < end && html[stop] == ';') {
      String text = named(name);
      if (!text.isEmpty()) {
        return new Match(text, stop + 1);
      }
    }
    // Legacy names need no semicolon, and outside attributes they match as a prefix.
    for (int length = Math.min(name.length(), LONGEST_LEGACY_NAME);
        length >= (inAttribute ? name.length() : 2);
        length--) {
      if (Entities.isBaseNamedEntity(name.substring(0, length))) {
        return new Match(named(name.substring(0, length)), start + length);
      }
    }
    return null;
  }

  /** Decodes an attribute's value. */
  static String decode(byte[] html, int start, int end) {
    StringBuilder decoded = null;
    int copied = start;
    for (int at = start; at < end; at++) {
      Match match = html[at] == '&' ? at(html, at, end, true) : null;
      if (match != null) {
        decoded = decoded == null ? new StringBuilder(end - start) : decoded;
        decoded.append(new String(html, copied, at - copied, UTF_8)).append(match.text);
        copied = match.end;
        at = copied - 1;
      }
    }
    String rest = new String(html, copied, end - copied, UTF_8);
    return decoded == null ? rest : decoded.append(rest).toString();
  }

  private static String named(String name) {
    return switch (name) {
      case "amp" -> "&";
      case "nbsp" -> "\u00a0";
      case "quot" -> "\"";
      default -> Entities.getByName(name);
    };
  }

  private static @Nullable Match numeric(byte[] html, int from, int end) {
    int radix = from < end && (html[from] | 0x20) == 'x' ? 16 : 10;
    int start = radix == 16 ? from + 1 : from;
    int stop = start;
    int value = 0;
    for (int digit;
        stop < end && html[stop] > 0 && (digit = Character.digit(html[stop], radix)) >= 0;
        stop++) {
      value = Math.min(value * radix + digit, Character.MAX_CODE_POINT + 1);
    }
    if (stop == start) {
      return null;
    }
    String text;
    if (value >= 0x80 && value < 0xa0) {
      text = new String(new byte[] {(byte) value}, TextEncoding.WINDOWS_1252);
    } else if (value == 0
        || value > Character.MAX_CODE_POINT
        || (value >= 0xd800 && value < 0xe000)) {
      text = "\ufffd";
    } else {
      text = Character.toString(value);
    }
    return new Match(text, stop < end && html[stop] == ';' ? stop + 1 : stop);
  }
}
