package linkshed.internal.formats.archive;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import linkshed.internal.formats.bytes.Ascii;
import linkshed.internal.formats.input.Limits;

/**
 * A response as it was captured.
 *
 * @param status {@link #NO_STATUS} for a bare body, as in HTTP/0.9 and in resource records
 */
record HttpResponse(int status, HeaderFields fields, RecordBlock body) {
  static final int NO_STATUS = 0;

  /** Stands for the status of a response whose header passes the limit. */
  static final int HEADER_TOO_LARGE = -2;

  /** Bytes that a body may lack, as some servers miscount. */
  private static final int SLACK = 256;

  private static final Pattern FROM_START = Pattern.compile("bytes[ =]*0-(\\d{1,18})/(\\d{1,18})");

  static HttpResponse bare(RecordBlock body) {
    return new HttpResponse(NO_STATUS, new HeaderFields(), body);
  }

  static HttpResponse parse(RecordBlock block) {
    HttpResponse response = parseOne(block);
    while (response.status / 100 == 1) {
      response = parseOne(response.body);
    }
    return response;
  }

  private static HttpResponse parseOne(RecordBlock block) {
    byte[] bytes = block.bytes();
    int start = block.start();
    int end = Math.min(block.end(), start + Limits.HEADER_BYTES);
    while (start < end && (bytes[start] & 0xff) <= ' ') {
      start++;
    }
    if (!startsWithVersion(bytes, start, end)) {
      return bare(block);
    }
    int at = Ascii.indexOf(bytes, start, end, ' ');
    int status = 0;
    while (at >= 0
        && ++at < end
        && status < 100
        && (bytes[at] == ' ' || Character.isDigit(bytes[at]))) {
      status = bytes[at] == ' ' ? status : 10 * status + bytes[at] - '0';
    }
    HeaderFields fields = new HeaderFields();
    int body = fields.parse(bytes, start, end);
    return new HttpResponse(
        body < 0 && end < block.end() && block.length() > Limits.HEADER_BYTES
            ? HEADER_TOO_LARGE
            : status < 100 ? -1 : status,
        fields,
        block.from(body < 0 ? block.end() : body));
  }

  /** Some servers of the 1990s wrote it in lower case, or without a number. */
  private static boolean startsWithVersion(byte[] bytes, int start, int end) {
    return Ascii.startsWith(bytes, start, end, "HTTP/")
        || Ascii.startsWith(bytes, start, end, "http/")
        || Ascii.startsWith(bytes, start, end, "HTTP ");
  }

  /** Whether the status is 200, 203, or 206 with a range that covers the whole body. */
  boolean succeeds() {
    if (status != 206) {
      return status == 200 || status == 203;
    }
    Matcher range = FROM_START.matcher(fields.all("Content-Range"));
    return range.matches() && Long.parseLong(range.group(1)) + 1 == Long.parseLong(range.group(2));
  }

  /**
   * Whether the body is well short of its Content-Length (RFC 9112, section 8). That header is
   * ignored beside a Transfer-Encoding.
   */
  boolean isTruncated() {
    String length = fields.get("Content-Length");
    long declared =
        Ascii.isNumber(length) && fields.get("Transfer-Encoding").isEmpty()
            ? Long.parseLong(length)
            : 0;
    return declared - body.length() > Math.min(declared / 10, SLACK);
  }

  boolean redirectsForNow() {
    return redirects() && status != 301 && status != 308;
  }

  boolean redirects() {
    return status >= 300 && status <= 308 && status != 304 && status != 305;
  }
}
