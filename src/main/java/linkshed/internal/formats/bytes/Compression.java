package linkshed.internal.formats.bytes;

import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;

/** Formats whose files are a series of members, each of which decompresses on its own. */
public enum Compression {
  GZIP("gzip member", 0x1f, 0x8b, 8),
  ZSTD("zstd frame", 0x28, 0xb5, 0x2f, 0xfd);
  private final String member;
  private final String magic;

  Compression(String member, int... magic) {
    this.member = member;
    this.magic = new String(magic, 0, magic.length);
  }

  /** Detects a file's compression by its magic number, and leaves the cursor at its start. */
  public static Optional<Compression> of(ByteWindow file) throws IOException {
    file.moveTo(0);
    file.fill(4);
    if (ZstdFrame.isSkippable(file)) {
      return Optional.of(ZSTD);
    }
    return Stream.of(values())
        .filter(compression -> compression.isAt(file.bytes(), file.at(), file.limit()))
        .findFirst();
  }

  /** The window of a file's first zstd frame as a power of two, rounded up; 0 for other files. */
  public static int zstdWindowLog(ByteWindow file) throws IOException {
    file.moveTo(0);
    return ZstdFrame.windowLog(file);
  }

  /** Whether the magic number is at {@code start}. */
  public boolean isAt(byte[] bytes, int start, int end) {
    return Ascii.startsWith(bytes, start, end, magic);
  }

  /** What a member is called in a message. */
  public String member() {
    return member;
  }
}
