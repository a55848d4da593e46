package linkshed.internal.formats.bytes;

import java.io.IOException;
import java.io.InputStream;

/** A buffer over a source, with a cursor. Parsers work on its array directly. */
public final class ByteWindow {
  private static final int READ_BYTES = 1 << 16;

  private final ByteSource source;
  private byte[] bytes = new byte[2 * READ_BYTES];

  /** The position in the source of the array's first byte. */
  private long base;

  private int at;
  private int limit;
  private boolean ended;

  /** The source must be at its start. */
  public ByteWindow(ByteSource source) {
    this.source = source;
  }

  /** Valid, like {@link #at} and {@link #limit}, until the next fill or move. */
  public byte[] bytes() {
    return bytes;
  }

  public int at() {
    return at;
  }

  public int limit() {
    return limit;
  }

  public long position() {
    return base + at;
  }

  /** Buffers at least so many bytes, unless the source ends. Returns how many are buffered. */
  public int fill(int wanted) throws IOException {
    while (limit - at < wanted && !ended) {
      if (bytes.length - limit < READ_BYTES) {
        makeRoom();
      }
      int read = source.read(bytes, limit, READ_BYTES);
      ended = read < 0;
      limit += Math.max(read, 0);
    }
    return limit - at;
  }

  /** As {@link #fill}, but gives no more than was asked for. */
  public int fillUpTo(int wanted) throws IOException {
    return Math.min(fill(wanted), wanted);
  }

  /** Moves the cursor past any line breaks, and says whether anything follows. */
  public boolean skipLineBreaks() throws IOException {
    while (fill(1) > 0 && Ascii.isLineBreak(bytes[at])) {
      at++;
    }
    return at < limit;
  }

  /** Reads one byte; -1 at the end. */
  public int next() throws IOException {
    return fill(1) == 0 ? -1 : bytes[at++] & 0xff;
  }

  /** The bytes from the cursor on. Reading them moves it. */
  public InputStream stream() {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        return next();
      }

      @Override
      public int read(byte[] into, int start, int length) throws IOException {
        int read = Math.min(length, fill(1));
        System.arraycopy(bytes, at, into, start, read);
        advance(read);
        return read == 0 && length > 0 ? -1 : read;
      }
    };
  }

  /** Skips bytes, which must be buffered already. */
  public void advance(int count) {
    at += count;
  }

  /** Moves the cursor either way, and says whether the source reaches that far. */
  public boolean moveTo(long position) throws IOException {
    if (position >= base && position <= base + limit) {
      at = (int) (position - base);
      return true;
    }
    reset();
    base = source.seek(position);
    return base == position;
  }

  /** Forgets all that is buffered, as the source has started a new stream. */
  public void reset() {
    base = 0;
    at = 0;
    limit = 0;
    ended = false;
  }

  /** Compacts the buffer, and doubles it if over half is in use, so that copying stays linear. */
  private void makeRoom() {
    int kept = limit - at;
    byte[] into = 2L * kept > bytes.length ? new byte[2 * bytes.length] : bytes;
    System.arraycopy(bytes, at, into, 0, kept);
    bytes = into;
    base += at;
    at = 0;
    limit = kept;
  }
}
