package linkshed.internal.formats.bytes;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** A tar's bytes, unpacked if the whole is compressed with gzip, zstd, bzip2 or xz. */
public final class TarStream implements Closeable {
  public static final int BLOCK = 512;

  /** Twice what xz -9 needs, in KB. */
  private static final int XZ_MEMORY = 128 << 10;

  private final ByteWindow content;
  private final @Nullable CompressedRuns runs;
  private final @Nullable Unpacked unpacked;

  public TarStream(ByteWindow file) throws IOException {
    Optional<Compression> compression = Compression.of(file);
    int length = file.fillUpTo(BLOCK);
    byte[] head = Arrays.copyOfRange(file.bytes(), file.at(), file.at() + length);
    boolean bzip2 = BZip2CompressorInputStream.matches(head, length);
    unpacked =
        bzip2 || XZCompressorInputStream.matches(head, length) ? new Unpacked(file, bzip2) : null;
    runs =
        compression.isEmpty()
            ? null
            : new CompressedRuns(file, compression.get(), (bytes, start, end) -> false);
    if (runs != null) {
      runs.nextRun(1);
    }
    content =
        runs != null ? new ByteWindow(runs) : unpacked != null ? new ByteWindow(unpacked) : file;
  }

  public static boolean isTar(ByteWindow file) throws IOException {
    try (TarStream stream = new TarStream(file)) {
      return stream.isAtHeader();
    }
  }

  /** Moving back in it is slow if the tar is compressed, since that starts the unpacking again. */
  public ByteWindow content() {
    return content;
  }

  public boolean isCompressed() {
    return runs != null || unpacked != null;
  }

  /**
   * Whether the block at the cursor has a header's checksum. The oldest tars have no magic number.
   */
  public boolean isAtHeader() throws IOException {
    try {
      return content.fill(BLOCK) >= BLOCK
          && TarUtils.verifyCheckSum(
              Arrays.copyOfRange(content.bytes(), content.at(), content.at() + BLOCK));
    } catch (IllegalArgumentException e) {
      return false; // The checksum's place holds no number.
    }
  }

  /** Whether the content, now at its end, stopped at a fault in its compression. */
  public boolean isCutShort() {
    return (runs != null && runs.fault() != CompressedRuns.Fault.NONE)
        || (unpacked != null && unpacked.broken);
  }

  @Override
  public void close() {
    if (runs != null) {
      runs.close();
    }
  }

  /** Unpacks bzip2 or xz, up to any fault. */
  private static final class Unpacked extends StreamSource {
    private final WatchedStream packed;
    private final ByteWindow file;
    private final boolean bzip2;
    private @Nullable InputStream in;
    private boolean broken;

    Unpacked(ByteWindow file, boolean bzip2) {
      this.file = file;
      this.bzip2 = bzip2;
      packed = new WatchedStream(file, Long.MAX_VALUE);
    }

    @Override
    protected int readNext(byte[] into, int start, int length) throws IOException {
      try {
        if (in == null) {
          in =
              bzip2
                  ? new BZip2CompressorInputStream(packed, true)
                  : new XZCompressorInputStream(packed, true, XZ_MEMORY);
        }
        return broken ? -1 : in.read(into, start, length);
      } catch (IOException e) {
        packed.rethrowFailure();
        broken = true;
        return -1;
      }
    }

    @Override
    protected void rewind() throws IOException {
      file.moveTo(0);
      in = null;
      broken = false;
    }
  }
}
