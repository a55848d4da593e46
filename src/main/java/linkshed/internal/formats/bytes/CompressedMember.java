package linkshed.internal.formats.bytes;

import java.io.Closeable;
import java.io.IOException;

/** Decompresses one gzip member or zstd frame at a time, up to any fault. */
interface CompressedMember extends Closeable {
  /** Starts the member at the file's cursor, and says whether there is one. */
  boolean open() throws IOException;

  /** Gives -1 at the member's end or at a fault. */
  int read(byte[] into, int start, int length) throws IOException;

  CompressedRuns.Fault fault();

  @Override
  void close();
}
