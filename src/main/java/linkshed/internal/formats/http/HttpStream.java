package linkshed.internal.formats.http;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.task.StoppedException;
import org.apache.hadoop.fs.FSInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file on a web server, with random access. It resumes a dropped connection, and fails if the
 * file changes meanwhile. Where the server has no ranges, it seeks by reading again from the start.
 */
public final class HttpStream extends FSInputStream {
  private static final Pattern CONTENT_RANGE =
      Pattern.compile("(?i)bytes (?:(\\d{1,18})-(\\d{1,18})|\\*)/(\\d{1,18})");

  /** The first request asks for no more, as many files are opened only to see what they are. */
  private static final int FIRST_BYTES = 256 << 10;

  /** Reading on for so far is quicker than a new request. */
  private static final int SKIP_BYTES = 256 << 10;

  private final HttpRequests requests;
  private final byte[] skipped = new byte[1 << 16];

  /** The file's first bytes, which its readers go back to. */
  private final byte[] head = new byte[FIRST_BYTES];

  private int headLength;
  private long size = -1;
  private String validator = "";
  private long modified;
  private boolean hasRanges;

  private @Nullable HttpURLConnection reply;
  private InputStream body = InputStream.nullInputStream();

  /** Where in the file the body is, and where it will end. */
  private long bodyAt;

  private long bodyEnd;

  private long furthest;
  private long position;
  private @Nullable ExpectedChecksum checksum;

  /** Sends the first request. The progress is called while it waits to try again. */
  public HttpStream(WebAddress address, int retries, Runnable progress) throws IOException {
    requests = new HttpRequests(address, retries, progress);
    while (size < 0) {
      try {
        connect(0, FIRST_BYTES);
        if (size < 0) {
          // Only the end of such a reply tells its length.
          size = body.transferTo(OutputStream.nullOutputStream());
          close();
        }
      } catch (StoppedException e) {
        throw e;
      } catch (IOException e) {
        requests.failed(HttpRequests.describe(e), 0);
      }
    }
  }

  public long size() {
    return size;
  }

  /** The ETag and date by which a change shows; empty if the server gives neither. */
  public String validator() {
    return validator;
  }

  /** In milliseconds since 1970; 0 if it is not known. */
  public long modified() {
    return modified;
  }

  public boolean hasRanges() {
    return hasRanges;
  }

  /**
   * Starts to check the file against a checksum, such as "sha1:0a1b…". {@link #verify} ends that.
   */
  public void expect(String typed) {
    checksum = new ExpectedChecksum(typed);
  }

  /** Reads whatever the checksum has not seen yet, and fails unless it matches. */
  public void verify() throws IOException {
    if (checksum == null) {
      return;
    }
    seek(checksum.length());
    transferTo(OutputStream.nullOutputStream());
    if (!checksum.matches()) {
      throw requests.refusal(
          "it does not have the checksum that the listing gives; repeat the command, and if this stays, tell its archive");
    }
  }

  private void connect(long from, long to) throws IOException {
    close();
    boolean first = size < 0;
    HttpURLConnection opened = requests.get(from + "-" + (to < 0 ? "" : Long.toString(to - 1)));
    reply = opened;
    int status = opened.getResponseCode();
    Matcher range =
        CONTENT_RANGE.matcher(
            Objects.requireNonNullElse(opened.getHeaderField("Content-Range"), ""));
    if (status == 206
        && (!range.matches()
            || range.group(1) == null
            || Long.parseLong(range.group(1)) > from
            || Long.parseLong(range.group(2)) < from)) {
      throw requests.refusal(
          "the server sent another part of it than was asked for; download the file, and give that");
    }
    long total =
        status == 200
            ? opened.getContentLengthLong()
            : status == 206 ? Long.parseLong(range.group(3)) : 0;
    String tag =
        Stream.of("ETag", "Last-Modified")
            .map(opened::getHeaderField)
            .filter(Objects::nonNull)
            .collect(Collectors.joining(" "));
    if (first) {
      size = total;
      validator = tag;
      modified = opened.getLastModified();
      hasRanges = status == 206;
    } else if ((total >= 0 && total != size) || !tag.equals(validator)) {
      throw changed();
    }
    body = status == 416 ? InputStream.nullInputStream() : opened.getInputStream();
    bodyAt = status == 206 ? Long.parseLong(range.group(1)) : 0;
    bodyEnd = status == 206 ? Long.parseLong(range.group(2)) + 1 : size;
  }

  /** The refusal of a file that is no longer the one that reading began with. */
  public UsageException changed() {
    return requests.refusal(
        "it changed while it was being read; repeat the command once it is complete");
  }

  @Override
  public int read(byte[] into, int start, int length) throws IOException {
    if (position >= size || length == 0) {
      return length == 0 ? 0 : -1;
    }
    if (position < headLength) {
      int count = Math.min(length, headLength - (int) position);
      System.arraycopy(head, (int) position, into, start, count);
      position += count;
      return count;
    }
    while (true) {
      String failure;
      try {
        int read = readOnce(into, start, length);
        if (read > 0) {
          return read;
        }
        failure =
            "the connection ended at byte "
                + Terminal.count(bodyAt)
                + " of "
                + Terminal.count(size);
      } catch (StoppedException e) {
        throw e;
      } catch (IOException e) {
        failure = HttpRequests.describe(e);
      }
      close();
      requests.failed(failure, 0);
    }
  }

  /** Gives -1 if the connection has ended early. */
  private int readOnce(byte[] into, int start, int length) throws IOException {
    if (reply == null
        || position < bodyAt
        || position >= bodyEnd
        || (hasRanges && position - bodyAt > SKIP_BYTES)) {
      connect(position, -1);
    }
    while (bodyAt < position) {
      if (take(skipped, 0, (int) Math.min(skipped.length, position - bodyAt)) < 0) {
        return -1;
      }
    }
    int read = take(into, start, (int) Math.min(length, bodyEnd - position));
    position = bodyAt;
    return read;
  }

  private int take(byte[] into, int start, int length) throws IOException {
    int read = body.read(into, start, length);
    if (read > 0) {
      if (checksum != null) {
        checksum.update(bodyAt, into, start, read);
      }
      if (bodyAt == headLength) {
        int count = Math.min(read, head.length - headLength);
        System.arraycopy(into, start, head, headLength, count);
        headLength += count;
      }
      bodyAt += read;
      if (hasRanges || bodyAt > furthest) {
        furthest = bodyAt;
        requests.advanced();
      }
    }
    return read;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public void seek(long target) {
    position = target;
  }

  @Override
  public long getPos() {
    return position;
  }

  @Override
  public boolean seekToNewSource(long target) {
    return false;
  }

  /** Ends the present request. A later read sends another. */
  @Override
  public void close() {
    // A connection whose reply was read to its end is kept for the next request.
    if (reply != null && bodyAt < bodyEnd) {
      reply.disconnect();
    }
    reply = null;
  }
}
