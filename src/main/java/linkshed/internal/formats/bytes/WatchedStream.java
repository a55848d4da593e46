package linkshed.internal.formats.bytes;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * A window's bytes from its cursor on, for Commons Compress. That library reports an I/O error and
 * broken data alike, so the error is kept here.
 */
public final class WatchedStream extends InputStream {
  private final ByteWindow window;
  private final long end;
  private @Nullable IOException failure;

  /** The stream ends at a position, if the window reaches that far. */
  public WatchedStream(ByteWindow window, long end) {
    this.window = window;
    this.end = end;
  }

  public void rethrowFailure() throws IOException {
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public int read() throws IOException {
    return buffered() == 0 ? -1 : window.next();
  }

  @Override
  public int read(byte[] into, int start, int length) throws IOException {
    int read = Math.min(length, buffered());
    System.arraycopy(window.bytes(), window.at(), into, start, read);
    window.advance(read);
    return read == 0 && length > 0 ? -1 : read;
  }

  private int buffered() throws IOException {
    try {
      return (int) Math.min(window.fill(1), end - window.position());
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }
}
