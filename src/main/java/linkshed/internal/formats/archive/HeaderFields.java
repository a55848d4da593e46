package linkshed.internal.formats.archive;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import linkshed.internal.formats.bytes.Ascii;
import linkshed.internal.formats.bytes.TextEncoding;
import linkshed.internal.formats.input.Limits;

/** The named fields that head a WARC record or an HTTP message, read leniently. */
final class HeaderFields {
  /** Names and values in turn. */
  private final List<String> parts = new ArrayList<>();

  /**
   * Reads lines up to an empty one, and returns the index after it, or -1 if none comes. A line
   * without a colon is passed over: ClueWeb09 has line breaks in URLs.
   */
  int parse(byte[] bytes, int start, int end) {
    for (int at = start, stop; (stop = Ascii.indexOf(bytes, at, end, '\n')) >= 0; at = stop + 1) {
      int last = stop;
      while (last > at && bytes[last - 1] == '\r') {
        last--;
      }
      if (last == at) {
        return stop + 1;
      }
      if (at > start && endsWithVersion(bytes, at, last)) {
        return -1;
      }
      int colon = Ascii.indexOf(bytes, at, last, ':');
      if ((bytes[at] == ' ' || bytes[at] == '\t') && !parts.isEmpty()) {
        String folded = parts.get(parts.size() - 1);
        if (folded.length() <= Limits.NAME_LENGTH) {
          parts.set(parts.size() - 1, (folded + " " + text(bytes, at, last)).trim());
        }
      } else if (colon > at) {
        String name = text(bytes, at, colon);
        add(name, holdsUrl(name) ? url(bytes, colon + 1, last) : text(bytes, colon + 1, last));
      }
    }
    return -1;
  }

  void add(String name, String value) {
    parts.add(name);
    parts.add(value);
  }

  /** The first value; empty if there is none. */
  String get(String name) {
    for (int i = 0; i < parts.size(); i += 2) {
      if (parts.get(i).equalsIgnoreCase(name)) {
        return parts.get(i + 1);
      }
    }
    return "";
  }

  /** Each value of a field that may be repeated. */
  List<String> each(String name) {
    List<String> values = new ArrayList<>();
    for (int i = 0; i < parts.size(); i += 2) {
      if (parts.get(i).equalsIgnoreCase(name)) {
        values.add(parts.get(i + 1));
      }
    }
    return values;
  }

  /** All values in lower case, with commas between them. */
  String all(String name) {
    return String.join(",", each(name)).toLowerCase(Locale.ROOT);
  }

  /** Whether a line ends in "WARC/1.0" or the like: a header cut off by the next record. */
  private static boolean endsWithVersion(byte[] bytes, int start, int end) {
    return (end - 8 >= start && Ascii.startsWith(bytes, end - 8, end, "WARC/"))
        || (end - 9 >= start && Ascii.startsWith(bytes, end - 9, end, "WARC/"));
  }

  /** Decodes a URL. Bytes that are not UTF-8 are percent-encoded, as a browser sends them. */
  static String url(byte[] bytes, int start, int end) {
    if (TextEncoding.isUtf8(bytes, start, end)) {
      return text(bytes, start, end);
    }
    StringBuilder url = new StringBuilder();
    for (int at = start; at < end; at++) {
      url.append(
          bytes[at] < 0
              ? "%" + HexFormat.of().toHexDigits(bytes[at])
              : Character.toString(bytes[at]));
    }
    return url.toString().trim();
  }

  private static boolean holdsUrl(String name) {
    return name.equalsIgnoreCase("Location")
        || name.equalsIgnoreCase("Refresh")
        || name.regionMatches(true, name.length() - 4, "-URI", 0, 4);
  }

  private static String text(byte[] bytes, int start, int end) {
    return TextEncoding.lenient(bytes, start, end).trim();
  }
}
