package linkshed.internal.math.packed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A growing buffer of unsigned varints: seven bits a byte, low bits first. */
public final class VarintWriter {
  private byte[] bytes = new byte[64];
  private int size;

  public void write(int value) {
    reserve(5);
    int rest = value;
    while ((rest & ~0x7f) != 0) {
      bytes[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[size++] = (byte) rest;
  }

  /** Writes the length, then the bytes. */
  public void write(byte[] source, int start, int length) {
    write(length);
    reserve(length);
    System.arraycopy(source, start, bytes, size, length);
    size += length;
  }

  public void write(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    write(utf8, 0, utf8.length);
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  /** A view of what has been written. */
  public ByteBuffer toBuffer() {
    return ByteBuffer.wrap(bytes, 0, size);
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, size + (size >> 1)));
    }
  }

  public void writeLong(long value) {
    write((int) (value >>> 32));
    write((int) value);
  }
}
