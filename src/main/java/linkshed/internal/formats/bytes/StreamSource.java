package linkshed.internal.formats.bytes;

import java.io.IOException;

/** A source without random access: it seeks by skipping, and backwards by rewinding first. */
public abstract class StreamSource implements ByteSource {
  private static final int SKIP_BYTES = 1 << 16;

  private long position;

  /** As {@link ByteSource#read}. */
  protected abstract int readNext(byte[] into, int start, int length) throws IOException;

  protected abstract void rewind() throws IOException;

  /** Declares that the next byte is the first of a new stream. */
  protected final void resetPosition() {
    position = 0;
  }

  @Override
  public final int read(byte[] into, int start, int length) throws IOException {
    int read = readNext(into, start, length);
    position += Math.max(read, 0);
    return read;
  }

  @Override
  public final long seek(long target) throws IOException {
    if (target < position) {
      rewind();
      position = 0;
    }
    byte[] skipped = new byte[(int) Math.min(SKIP_BYTES, target - position)];
    for (int read = 0; position < target && read >= 0; ) {
      read = read(skipped, 0, (int) Math.min(skipped.length, target - position));
    }
    return position;
  }
}
