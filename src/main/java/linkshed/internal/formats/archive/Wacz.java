package linkshed.internal.formats.archive;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import linkshed.avro.InputPiece;
import linkshed.internal.formats.bytes.Ascii;
import linkshed.internal.formats.bytes.ByteSource;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.bytes.StreamSource;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.InputSink;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.jspecify.annotations.Nullable;

/** A ZIP file that holds archives, as a WACZ does. */
final class Wacz implements Container {

  private static final int TAIL_BYTES = 65 << 10;

  private final ZipFile zip;
  private final ByteWindow file;

  private Wacz(ZipFile zip, ByteWindow file) {
    this.zip = zip;
    this.file = file;
  }

  static boolean isZip(ByteWindow file) throws IOException {
    file.moveTo(0);
    file.fill(4);
    return Ascii.startsWith(file.bytes(), file.at(), file.limit(), "PK\3\4");
  }

  /** Empty if the ZIP's central directory is missing or broken. */
  public static Optional<Wacz> open(ByteWindow file, long size) throws IOException {
    // Commons Compress seeks the directory backwards, byte by byte, so buffer the tail.
    file.moveTo(Math.max(0, size - TAIL_BYTES));
    file.fill(TAIL_BYTES + 1);
    Channel channel = new Channel(file, size);
    try {
      return Optional.of(new Wacz(ZipFile.builder().setSeekableByteChannel(channel).get(), file));
    } catch (IOException e) {
      if (channel.failure != null) {
        throw channel.failure;
      }
      return Optional.empty();
    }
  }

  @Override
  public boolean holdsArchive(int depth) throws IOException {
    for (ZipArchiveEntry entry : entries()) {
      if (zip.canReadEntryData(entry)) {
        try (Entry content = new Entry(entry)) {
          if (Container.isOrHoldsArchive(new ByteWindow(source(content)), entry.getSize(), depth)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Why the first entry that cannot be unpacked cannot be, with its name. */
  Optional<String> obstacle() {
    return entries().stream()
        .filter(entry -> !zip.canReadEntryData(entry))
        .findFirst()
        .map(entry -> entry.getName() + " " + obstacle(entry));
  }

  private static String obstacle(ZipArchiveEntry entry) {
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      return "is encrypted";
    }
    ZipMethod method = ZipMethod.getMethodByCode(entry.getMethod());
    return "is packed with "
        + (method == null ? "method " + entry.getMethod() : method.name())
        + ", which is not read";
  }

  /** An uncompressed entry, as a WACZ's archives should be, allows random access. */
  private ByteSource source(Entry content) {
    ZipArchiveEntry entry = content.entry;
    return entry.getMethod() == ZipEntry.STORED && entry.getDataOffset() >= 0
        ? ByteSource.slice(file, entry.getDataOffset(), entry.getCompressedSize())
        : content;
  }

  @Override
  public boolean isSplittable() {
    return true;
  }

  @Override
  public void read(InputPiece piece, InputScope scope, FileStatistics stats, InputSink sink)
      throws IOException {
    read(piece.getStart(), piece.getEnd(), new CaptureReader(scope, stats, sink), List.of());
    stats.setFormat("wacz");
  }

  @Override
  public void read(long start, long end, CaptureReader captures, List<String> around)
      throws IOException {
    for (ZipArchiveEntry entry : entries()) {
      if (entry.getLocalHeaderOffset() < start || entry.getLocalHeaderOffset() >= end) {
        continue;
      }
      List<String> names = Stream.concat(around.stream(), Stream.of(entry.getName())).toList();
      if (!zip.canReadEntryData(entry)) {
        captures.enter(String.join("/", names));
        captures.damage(
            entry.getLocalHeaderOffset(),
            "this part of the ZIP " + obstacle(entry) + "; unzip it first");
        continue;
      }
      try (Entry content = new Entry(entry)) {
        ByteWindow window = new ByteWindow(source(content));
        boolean read = Container.readMember(window, entry.getSize(), captures, names);
        if (content.broken
            || (!read && (entry.getName().startsWith("archive/") || isZip(window)))) {
          captures.damage(0, "this part of the ZIP cannot be read to its end");
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private List<ZipArchiveEntry> entries() {
    return Collections.list(zip.getEntriesInPhysicalOrder()).stream()
        .filter(entry -> !entry.isDirectory())
        .toList();
  }

  private final class Entry extends StreamSource implements Closeable {
    private final ZipArchiveEntry entry;
    private InputStream in;
    private boolean broken;

    Entry(ZipArchiveEntry entry) throws IOException {
      this.entry = entry;
      in = zip.getInputStream(entry);
    }

    @Override
    protected int readNext(byte[] into, int start, int length) throws IOException {
      try {
        return in.read(into, start, length);
      } catch (ZipException | EOFException e) {
        broken = true;
        return -1;
      }
    }

    @Override
    protected void rewind() throws IOException {
      in.close();
      in = zip.getInputStream(entry);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  /** Lets the ZIP library read from any Hadoop file system. */
  private static final class Channel implements SeekableByteChannel {
    private final ByteWindow file;
    private final long size;
    private long position;

    /** Kept because Commons Compress reports an I/O error and a broken ZIP alike. */
    private @Nullable IOException failure;

    Channel(ByteWindow file, long size) {
      this.file = file;
      this.size = size;
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
      try {
        if (!file.moveTo(position) || file.fill(1) == 0) {
          return -1;
        }
      } catch (IOException e) {
        failure = e;
        throw e;
      }
      int length = Math.min(into.remaining(), file.limit() - file.at());
      into.put(file.bytes(), file.at(), length);
      position += length;
      return length;
    }

    @Override
    public long position() {
      return position;
    }

    @Override
    public SeekableByteChannel position(long newPosition) throws ZipException {
      if (newPosition < 0) {
        throw new ZipException("negative offset");
      }
      position = newPosition;
      return this;
    }

    @Override
    public long size() {
      return size;
    }

    @Override
    public int write(ByteBuffer from) {
      throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long newSize) {
      throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
      return true;
    }

    @Override
    public void close() {}
  }
}
