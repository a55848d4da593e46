package linkshed.internal.ingest.archive;

import java.io.ByteArrayInputStream;
import java.io.InputStream;

/**
 * A stretch of an array that is valid until the next record is read.
 *
 * @param whole false if the bytes are known to stop short
 */
@SuppressWarnings("ArrayRecordComponent") // A view, never compared.
record Block(byte[] bytes, int start, int end, boolean whole) {
  int length() {
    return end - start;
  }

  Block from(int newStart) {
    return new Block(bytes, newStart, end, whole);
  }

  InputStream stream() {
    return new ByteArrayInputStream(bytes, start, length());
  }
}
