package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import java.util.UUID;
import org.apache.hadoop.fs.PositionedReadable;

/**
 * Recognises a file again under any name, by its size and the bytes at its two ends. An archive's
 * hold record ids and dates.
 */
final class FileDigest {
  private static final int END_BYTES = 64 << 10;

  private FileDigest() {}

  static String of(PositionedReadable file, long size) throws IOException {
    byte[] ends = new byte[(int) Math.min(size, 2 * END_BYTES)];
    int head = size == ends.length ? ends.length : END_BYTES;
    file.readFully(0, ends, 0, head);
    file.readFully(size - (ends.length - head), ends, head, ends.length - head);
    return size + "-" + UUID.nameUUIDFromBytes(ends);
  }
}
