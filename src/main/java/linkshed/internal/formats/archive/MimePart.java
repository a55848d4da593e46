package linkshed.internal.formats.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkshed.internal.formats.bytes.Ascii;
import linkshed.internal.formats.input.Limits;
import org.apache.commons.codec.binary.Base64;
import org.jspecify.annotations.Nullable;

/** A MIME message, or one of its parts (RFC 2045 and 2046). The body is still encoded. */
record MimePart(HeaderFields fields, RecordBlock body) {
  /** Null if the header does not end. */
  static @Nullable MimePart parse(RecordBlock block) {
    HeaderFields fields = new HeaderFields();
    int body =
        fields.parse(
            block.bytes(),
            block.start(),
            Math.min(block.end(), block.start() + Limits.HEADER_BYTES));
    return body < 0 ? null : new MimePart(fields, block.from(body));
  }

  /** In lower case, with its parameters. */
  String type() {
    return fields.all("Content-Type");
  }

  boolean isHtml() {
    return type().startsWith("text/html") || type().startsWith("application/xhtml");
  }

  /** A parameter of the content type; empty if there is none. */
  String parameter(String name) {
    Matcher value =
        Pattern.compile("(?i);\\s*" + name + "\\s*=\\s*(?:\"([^\"]*)|([^;\\s]*))")
            .matcher(fields.get("Content-Type"));
    return value.find() ? value.group(value.group(1) != null ? 1 : 2) : "";
  }

  /**
   * The parts of a multipart body, or else the message itself. The last is not whole if no boundary
   * ends it.
   */
  List<MimePart> parts() {
    if (!type().startsWith("multipart/")) {
      return List.of(this);
    }
    String boundary = "--" + parameter("boundary");
    byte[] bytes = body.bytes();
    List<MimePart> parts = new ArrayList<>();
    int start = -1;
    for (int line = body.start(), next; line < body.end(); line = next) {
      int end = Ascii.indexOf(bytes, line, body.end(), '\n');
      next = end < 0 ? body.end() : end + 1;
      if (Ascii.startsWith(bytes, line, next, boundary)) {
        String rest =
            new String(bytes, line + boundary.length(), next - line - boundary.length(), ISO_8859_1)
                .strip();
        if (rest.isEmpty() || rest.equals("--")) {
          add(parts, start, line, true);
          start = rest.isEmpty() ? next : -1;
        }
      }
    }
    add(parts, start, body.end(), false);
    return parts;
  }

  private void add(List<MimePart> parts, int start, int end, boolean whole) {
    MimePart part = start < 0 ? null : parse(new RecordBlock(body.bytes(), start, end, whole));
    if (part != null) {
      parts.add(part);
    }
  }

  /** The body without its transfer encoding. */
  RecordBlock decoded() {
    byte[] bytes =
        switch (fields.all("Content-Transfer-Encoding")) {
          case "quoted-printable" -> unquote(body.copy());
          case "base64" -> Base64.decodeBase64(body.copy());
          default -> body.copy();
        };
    return new RecordBlock(bytes, 0, bytes.length, body.whole());
  }

  /** Commons Codec's decoder stops at a stray "=" and drops line breaks, which joins words. */
  private static byte[] unquote(byte[] bytes) {
    int length = 0;
    for (int at = 0; at < bytes.length; at++) {
      int end = at + 1;
      while (bytes[at] == '=' && end < bytes.length && " \t\r".indexOf(bytes[end]) >= 0) {
        end++;
      }
      if (bytes[at] == '=' && end < bytes.length && bytes[end] == '\n') {
        at = end;
      } else if (bytes[at] == '='
          && at + 2 < bytes.length
          && HexFormat.isHexDigit(bytes[at + 1])
          && HexFormat.isHexDigit(bytes[at + 2])) {
        bytes[length++] =
            (byte)
                (16 * HexFormat.fromHexDigit(bytes[at + 1])
                    + HexFormat.fromHexDigit(bytes[at + 2]));
        at += 2;
      } else {
        bytes[length++] = bytes[at];
      }
    }
    return Arrays.copyOf(bytes, length);
  }
}
