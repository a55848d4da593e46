package linkshed.internal.formats.bytes;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import linkshed.internal.formats.bytes.CompressedRuns.Fault;

/**
 * Decompresses one frame of a zstd file at a time (RFC 8878). A skippable frame is empty. One at
 * the file's start may hold the dictionary, as in .warc.zst.
 */
final class ZstdFrame implements CompressedMember {
  private static final int SKIPPABLE = 0x184d2a50;
  private static final int DICTIONARY = 0x184d2a5d;
  private static final int MAX_DICTIONARY = 16 << 20;
  private static final int LONGEST_HEADER = 18;
  private static final int SINGLE_SEGMENT = 0x20;

  /** No zstd writes a larger one, so a header that asks for more is corrupt. */
  private static final int LARGEST_WINDOW_LOG = 31;

  private static final int BUFFER_BYTES = 64 << 10;

  /** The input starts small, since most frames are short and any surplus is copied in vain. */
  private static final int FIRST_INPUT_BYTES = 4 << 10;

  private final ByteWindow file;
  private final byte[] dictionary;
  private final ZstdDecompressCtx context = new ZstdDecompressCtx();
  private final ByteBuffer input = ByteBuffer.allocateDirect(BUFFER_BYTES);
  private final ByteBuffer output = ByteBuffer.allocateDirect(BUFFER_BYTES);
  private Fault fault = Fault.NONE;
  private boolean ended = true;

  /** Whether the context has just finished a frame, and so needs no reset. */
  private boolean ready;

  private int inputBytes;

  ZstdFrame(ByteWindow file) throws IOException {
    this.file = file;
    long position = file.position();
    dictionary = readDictionary(file);
    file.moveTo(position);
  }

  /** From the header of the frame at the cursor (RFC 8878, section 3.1.1.1); 0 if there is none. */
  static int windowLog(ByteWindow file) throws IOException {
    int length = file.fillUpTo(LONGEST_HEADER);
    if (length < 6 || !Compression.ZSTD.isAt(file.bytes(), file.at(), file.limit())) {
      return 0;
    }
    byte[] header = Arrays.copyOfRange(file.bytes(), file.at(), file.at() + length);
    if ((header[4] & SINGLE_SEGMENT) != 0) {
      long size = Zstd.getFrameContentSize(header);
      return size > 0 ? Long.SIZE - Long.numberOfLeadingZeros(size - 1) : 0;
    }
    int log = 10 + ((header[5] & 0xff) >> 3) + ((header[5] & 7) == 0 ? 0 : 1);
    return log <= LARGEST_WINDOW_LOG ? log : 0;
  }

  static boolean isSkippable(ByteWindow file) throws IOException {
    return file.fill(8) >= 8 && (intAt(file, 0) & ~15) == SKIPPABLE;
  }

  @Override
  public boolean open() throws IOException {
    fault = Fault.NONE;
    output.limit(0);
    ended = true;
    if (isSkippable(file)) {
      return file.moveTo(file.position() + 8 + Integer.toUnsignedLong(intAt(file, 4)));
    }
    if (!Compression.ZSTD.isAt(file.bytes(), file.at(), file.limit())) {
      return false;
    }
    try {
      if (!ready) {
        context.reset();
        if (dictionary.length > 0) {
          context.loadDict(dictionary);
        }
      }
    } catch (ZstdException e) {
      return false;
    }
    ready = false;
    ended = false;
    inputBytes = FIRST_INPUT_BYTES;
    return true;
  }

  @Override
  public int read(byte[] into, int start, int length) throws IOException {
    while (!output.hasRemaining() && !ended) {
      decompress();
    }
    int read = Math.min(length, output.remaining());
    output.get(into, start, read);
    return read > 0 ? read : -1;
  }

  private void decompress() throws IOException {
    int available = Math.min(file.fill(1), inputBytes);
    inputBytes = Math.min(2 * inputBytes, BUFFER_BYTES);
    input.clear().put(file.bytes(), file.at(), available).flip();
    output.clear();
    try {
      ready = context.decompressDirectByteBufferStream(output, input);
      fault = !ready && available == 0 && output.position() == 0 ? Fault.CUT : fault;
    } catch (ZstdException e) {
      fault = Fault.CORRUPT;
    }
    ended = ready || fault != Fault.NONE;
    file.advance(input.position());
    output.flip();
  }

  @Override
  public Fault fault() {
    return fault;
  }

  @Override
  public void close() {
    context.close();
  }

  /** Empty if there is none. The dictionary may itself be compressed. */
  private static byte[] readDictionary(ByteWindow file) throws IOException {
    file.moveTo(0);
    int length = isSkippable(file) && intAt(file, 0) == DICTIONARY ? intAt(file, 4) : 0;
    if (length <= 0 || length > MAX_DICTIONARY || file.fill(8 + length) < 8 + length) {
      return new byte[0];
    }
    byte[] stored = Arrays.copyOfRange(file.bytes(), file.at() + 8, file.at() + 8 + length);
    if (!Compression.ZSTD.isAt(stored, 0, length)) {
      return stored;
    }
    try (InputStream in = new ZstdInputStreamNoFinalizer(new ByteArrayInputStream(stored))) {
      return in.readNBytes(MAX_DICTIONARY);
    } catch (IOException e) {
      // The frames that need it will be found corrupt.
      return new byte[0];
    }
  }

  private static int intAt(ByteWindow file, int offset) {
    return ByteBuffer.wrap(file.bytes()).order(ByteOrder.LITTLE_ENDIAN).getInt(file.at() + offset);
  }
}
