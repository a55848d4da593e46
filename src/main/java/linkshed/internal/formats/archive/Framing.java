package linkshed.internal.formats.archive;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import linkshed.internal.formats.bytes.Ascii;
import linkshed.internal.formats.bytes.CompressedRuns;
import org.jspecify.annotations.Nullable;

/** How a format marks the start of a record. */
public enum Framing implements CompressedRuns.RecordStart {
  WARC {
    @Override
    public boolean isAt(byte[] bytes, int start, int end) {
      if (!Ascii.startsWith(bytes, start, end, "WARC/")
          || end - start < 9
          || bytes[start + 6] != '.') {
        return false;
      }
      int at = Ascii.isDigit(bytes[start + 8]) ? start + 9 : start + 8;
      while (at < end && at < start + 12 && bytes[at] == '\r') {
        at++;
      }
      return Ascii.isDigit(bytes[start + 5])
          && Ascii.isDigit(bytes[start + 7])
          && at < end
          && bytes[at] == '\n';
    }

    @Override
    @Nullable RecordHeader parse(byte[] bytes, int start, int end) {
      HeaderFields fields = new HeaderFields();
      int stop = isAt(bytes, start, end) ? fields.parse(bytes, start, end) : -1;
      String type = fields.all(RecordHeader.TYPE);
      String length = fields.get("Content-Length");
      if (stop < 0 || type.isEmpty() || !Ascii.isNumber(length)) {
        return null;
      }
      return new RecordHeader(fields, stop - start, Long.parseLong(length));
    }
  },

  /** One line: URL, address, date, type, in version 2 five fields more, and the length. */
  ARC {
    @Override
    public boolean isAt(byte[] bytes, int start, int end) {
      return parse(bytes, start, end) != null;
    }

    @Override
    @Nullable RecordHeader parse(byte[] bytes, int start, int end) {
      int colon = start;
      while (colon < end && Ascii.isLetter(bytes[colon])) {
        colon++;
      }
      if (colon == start || colon + 1 >= end || bytes[colon] != ':' || bytes[colon + 1] == ' ') {
        return null;
      }
      int stop = Ascii.indexOf(bytes, colon, end, '\n');
      List<String> words =
          stop < 0 ? List.of() : List.of(HeaderFields.url(bytes, start, stop).split(" ", -1));
      int last = words.size() - 1;
      // Early crawlers left spaces in URLs and in types, so the date is found by its form.
      for (int date = 2; date < last && Ascii.isNumber(words.get(last)); date++) {
        if (words.get(date).length() >= 8
            && Ascii.isNumber(words.get(date))
            && IP_ADDRESS.matcher(words.get(date - 1)).matches()) {
          HeaderFields fields = new HeaderFields();
          fields.add(
              RecordHeader.TYPE, words.get(0).startsWith("filedesc:") ? "warcinfo" : "response");
          fields.add(RecordHeader.TARGET, String.join(" ", words.subList(0, date - 1)));
          fields.add(RecordHeader.DATE, words.get(date));
          fields.add(RecordHeader.CONTENT_TYPE, words.get(date + 1));
          return new RecordHeader(fields, stop + 1 - start, Long.parseLong(words.get(last)));
        }
      }
      return null;
    }
  };

  private static final Pattern IP_ADDRESS =
      Pattern.compile("\\d+(\\.\\d+){3}|[\\p{XDigit}.]*:[\\p{XDigit}.:]+|[-0]?");

  /** Parses the header at {@code start}; null if there is no valid one. */
  abstract @Nullable RecordHeader parse(byte[] bytes, int start, int end);

  /** Detects the framing from an archive's first bytes, even if its first record is damaged. */
  static Optional<Framing> of(byte[] bytes, int start, int end) {
    if (Ascii.startsWith(bytes, start, end, "filedesc://") || ARC.isAt(bytes, start, end)) {
      return Optional.of(ARC);
    }
    for (int at = start; at < end; at++) {
      if (bytes[at] == 'W' && WARC.isAt(bytes, at, end)) {
        return Optional.of(WARC);
      }
      if (bytes[at] == 'H'
          && Ascii.startsWith(bytes, at, end, "HTTP/1.")
          && followsArcHeader(bytes, start, at)) {
        return Optional.of(ARC);
      }
    }
    return Optional.empty();
  }

  private static boolean followsArcHeader(byte[] bytes, int start, int at) {
    if (at == start || bytes[at - 1] != '\n') {
      return false;
    }
    int line = at - 1;
    while (line > start && bytes[line - 1] != '\n') {
      line--;
    }
    return ARC.isAt(bytes, line, at);
  }
}
