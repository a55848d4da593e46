package linkshed.internal.formats.bytes;

import java.io.IOException;
import org.apache.hadoop.fs.FSDataInputStream;

/** Bytes that can be read in order from any position. */
public interface ByteSource {
  /** Reads at least one byte, or gives -1 at the end. */
  int read(byte[] into, int start, int length) throws IOException;

  /** Moves to a position, or to the end if that comes first, and gives the position reached. */
  long seek(long position) throws IOException;

  /** A slice of a window. Others may move the window's cursor between reads. */
  static ByteSource slice(ByteWindow whole, long offset, long size) {
    return new ByteSource() {
      private long position;

      @Override
      public int read(byte[] into, int start, int length) throws IOException {
        int read =
            position < size && whole.moveTo(offset + position)
                ? whole.stream().read(into, start, (int) Math.min(length, size - position))
                : -1;
        position += Math.max(read, 0);
        return read;
      }

      @Override
      public long seek(long target) {
        position = Math.min(target, size);
        return position;
      }
    };
  }

  static ByteSource of(FSDataInputStream file, long size) {
    return new ByteSource() {
      @Override
      public int read(byte[] into, int start, int length) throws IOException {
        return file.read(into, start, length);
      }

      @Override
      public long seek(long position) throws IOException {
        file.seek(Math.min(position, size));
        return file.getPos();
      }
    };
  }
}
