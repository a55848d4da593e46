package linkshed.internal.formats.archive;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import linkshed.internal.formats.bytes.ByteWindow;

/**
 * A slice of a buffer, valid until the next record is read.
 *
 * @param whole false if the bytes are known to stop short
 */
@SuppressWarnings("ArrayRecordComponent") // A view, never compared.
record RecordBlock(byte[] bytes, int start, int end, boolean whole) {
  /** A view of the bytes at a file's cursor, which stays where it is. */
  static RecordBlock peek(ByteWindow file, int maxBytes) throws IOException {
    int length = file.fillUpTo(maxBytes);
    return new RecordBlock(file.bytes(), file.at(), file.at() + length, false);
  }

  int length() {
    return end - start;
  }

  boolean isBlank() {
    return IntStream.range(start, end).allMatch(at -> bytes[at] >= 0 && bytes[at] <= ' ');
  }

  RecordBlock from(int newStart) {
    return new RecordBlock(bytes, newStart, end, whole);
  }

  byte[] copy() {
    return Arrays.copyOfRange(bytes, start, end);
  }

  InputStream stream() {
    return new ByteArrayInputStream(bytes, start, length());
  }
}
