package linkshed.internal.math.packed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Interns UTF-8 names as ids from 0. Memory is the names' bytes, and some 20 more a name. */
public final class NameTable {
  private byte[] bytes = new byte[1 << 10];
  private int[] starts = new int[1 << 6];

  /** Open addressing. A slot holds a name's hash in its high half, and its id + 1 in the low. */
  private long[] slots = new long[1 << 7];

  private int size;

  public int add(String name) {
    byte[] utf8 = name.getBytes(UTF_8);
    return add(utf8, 0, utf8.length);
  }

  /** A name's id, or a negative number if it has none. */
  public int find(byte[] source, int start, int length) {
    return find(source, start, length, hash(source, start, length));
  }

  /** For a new name, ~slot of the free slot where it belongs. */
  private int find(byte[] source, int start, int length, int hash) {
    int mask = slots.length - 1;
    int slot = hash & mask;
    for (long entry; (entry = slots[slot]) != 0; slot = (slot + 1) & mask) {
      int id = (int) entry - 1;
      if ((int) (entry >>> 32) == hash
          && Arrays.equals(bytes, starts[id], starts[id + 1], source, start, start + length)) {
        return id;
      }
    }
    return ~slot;
  }

  public int add(byte[] source, int start, int length) {
    int hash = hash(source, start, length);
    int found = find(source, start, length, hash);
    if (found >= 0) {
      return found;
    }
    append(source, start, length);
    slots[~found] = ((long) hash << 32) | size;
    if (size * 3L > slots.length * 2L) {
      rehash();
    }
    return size - 1;
  }

  public int size() {
    return size;
  }

  public long memoryBytes() {
    return bytes.length + (long) Integer.BYTES * starts.length + (long) Long.BYTES * slots.length;
  }

  public int byteCount() {
    return starts[size];
  }

  public String name(int id) {
    return new String(bytes, starts[id], starts[id + 1] - starts[id], UTF_8);
  }

  /** Holds every name, until the next one is added. */
  public byte[] bytes() {
    return bytes;
  }

  public int start(int id) {
    return starts[id];
  }

  public int length(int id) {
    return starts[id + 1] - starts[id];
  }

  public void writeName(int id, VarintWriter out) {
    out.write(bytes, starts[id], starts[id + 1] - starts[id]);
  }

  private void append(byte[] source, int start, int length) {
    int end = Math.addExact(starts[size], length);
    if (end > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(end, end + (end >> 1)));
    }
    if (size + 2 > starts.length) {
      starts = Arrays.copyOf(starts, starts.length * 2);
    }
    System.arraycopy(source, start, bytes, starts[size], length);
    starts[++size] = end;
  }

  private void rehash() {
    long[] old = slots;
    slots = new long[old.length * 2];
    int mask = slots.length - 1;
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & mask;
        while (slots[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        slots[slot] = entry;
      }
    }
  }

  /** 64-bit FNV-1a, folded. */
  private static int hash(byte[] source, int start, int length) {
    long hash = 0xcbf29ce484222325L;
    for (int i = start; i < start + length; i++) {
      hash = (hash ^ source[i]) * 0x100000001b3L;
    }
    return (int) (((hash ^ (hash >>> 32)) * 0x9e3779b97f4a7c15L) >>> 32);
  }
}
