package linkshed.internal.math.packed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Reads what a {@link VarintWriter} wrote, and leaves the buffer's position alone. */
public final class VarintReader {
  private final byte[] bytes;
  private final int end;
  private int position;

  @SuppressWarnings("ByteBufferBackingArray") // Avro decodes into heap buffers.
  public VarintReader(ByteBuffer buffer) {
    bytes = buffer.array();
    position = buffer.arrayOffset() + buffer.position();
    end = position + buffer.remaining();
  }

  public int read() {
    int value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[position++];
      value |= (next & 0x7f) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  /** Reads a length-prefixed name into a table, and returns its id there. */
  public int readInto(NameTable table) {
    int length = read();
    position += length;
    return table.add(bytes, position - length, length);
  }

  public boolean hasRemaining() {
    return position < end;
  }

  /** Skips a length-prefixed byte string. */
  public void skipBytes() {
    int length = read();
    position += length;
  }

  /** Reads a length-prefixed byte string. */
  public byte[] readBytes() {
    int length = read();
    position += length;
    return Arrays.copyOfRange(bytes, position - length, position);
  }

  public String readString() {
    int length = read();
    position += length;
    return new String(bytes, position - length, length, UTF_8);
  }

  public long readLong() {
    return ((long) read() << 32) | Integer.toUnsignedLong(read());
  }
}
