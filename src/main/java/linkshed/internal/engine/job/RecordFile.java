package linkshed.internal.engine.job;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.apache.avro.file.DataFileConstants.SYNC_SIZE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.file.SeekableInput;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.mapred.FsInput;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** An open Avro data file, to be read once from its start or at known offsets. */
public final class RecordFile<T extends SpecificRecord> implements Iterable<T>, Closeable {
  /**
   * Bisection stops at two Avro blocks, since reading those costs about as much as one more probe.
   */
  private static final long STRETCH_BYTES = 128 << 10;

  private static final int SCAN_BYTES = 32 << 10;

  /** A block starts with two varints of up to ten bytes. */
  private static final int BLOCK_HEAD_BYTES = 20;

  private final DataFileReader<T> reader;
  private final DatumReader<T> records;
  private final SeekableInput input;
  private final long length;

  /** Where the first block starts. */
  private final long start;

  private long heldBlock = -1;
  private ByteBuffer held = ByteBuffer.allocate(0);

  /** Takes a record with its position. */
  @FunctionalInterface
  public interface PositionVisitor<T> {
    void visit(T record, RecordPosition position) throws IOException;
  }

  public RecordFile(Configuration conf, Path file, Class<T> type) throws IOException {
    this(new FsInput(file, conf), type);
  }

  RecordFile(SeekableInput input, Class<T> type) throws IOException {
    this.input = input;
    length = input.length();
    Schema schema = RecordModel.SHARED.getSchema(type);
    records = new SpecificDatumReader<>(schema, schema, RecordModel.SHARED);
    reader = new DataFileReader<>(input, records);
    start = reader.previousSync();
  }

  /** The record at an offset that {@link JobPlan#seekable} noted. */
  public T at(long offset) throws IOException {
    reader.seek(offset);
    return reader.next();
  }

  /** The record at a position that {@link #forEachWithPosition} gave. */
  public T at(RecordPosition position) throws IOException {
    if (position.block() != heldBlock) {
      reader.seek(position.block());
      held = reader.nextBlock();
      heldBlock = position.block();
    }
    return records.read(null, decoder(held, position.offset()));
  }

  public void forEachWithPosition(PositionVisitor<T> visitor) throws IOException {
    for (long block = start; reader.hasNext(); block = reader.previousSync()) {
      long count = reader.getBlockCount();
      ByteBuffer bytes = reader.nextBlock();
      BinaryDecoder in = decoder(bytes, 0);
      for (long i = 0; i < count; i++) {
        int offset = bytes.remaining() - in.inputStream().available();
        visitor.visit(records.read(null, in), new RecordPosition(block, offset));
      }
    }
  }

  @SuppressWarnings("ByteBufferBackingArray") // Avro decodes into heap buffers.
  private static BinaryDecoder decoder(ByteBuffer block, int offset) {
    return DecoderFactory.get()
        .binaryDecoder(
            block.array(),
            block.arrayOffset() + block.position() + offset,
            block.remaining() - offset,
            null);
  }

  /** One of Avro's blocks, with the marker that ends it. */
  record Block(long start, long end, long records) {}

  long headerLength() {
    return start;
  }

  Block blockAt(long offset) throws IOException {
    byte[] head =
        bytes(offset, (int) Math.min(BLOCK_HEAD_BYTES, length - offset)).getBytes(ISO_8859_1);
    BinaryDecoder in = DecoderFactory.get().binaryDecoder(head, null);
    long count = in.readLong();
    long size = in.readLong();
    return new Block(
        offset, offset + head.length - in.inputStream().available() + size + SYNC_SIZE, count);
  }

  List<T> read(Block block) throws IOException {
    reader.seek(block.start);
    List<T> read = new ArrayList<>();
    while (read.size() < block.records) {
      read.add(reader.next());
    }
    return read;
  }

  /**
   * Binary search in a file that is sorted by a key. Visits, in order, every record of the Avro
   * blocks that may hold one of the ascending keys.
   */
  public <K extends Comparable<K>> void forEachNear(
      List<K> keys, Function<T, K> key, Consumer<T> visitor) throws IOException {
    bisect(start, length, new Search<>(keys, key, visitor, marker()));
  }

  /** Searches the Avro blocks that start in a range of offsets. One starts at {@code from}. */
  private <K extends Comparable<K>> void bisect(long from, long to, Search<T, K> search)
      throws IOException {
    if (search.keys.isEmpty()) {
      return;
    }
    long middle = to - from <= STRETCH_BYTES ? to : blockAfter((from + to) / 2, search.marker);
    if (middle >= to) {
      reader.seek(from);
      while (reader.hasNext() && reader.previousSync() < to) {
        search.visitor.accept(reader.next());
      }
      return;
    }
    int found = Collections.binarySearch(search.keys, search.key.apply(at(middle)));
    int before = found < 0 ? -found - 1 : found;
    bisect(from, middle, search.among(0, before));
    bisect(middle, to, search.among(before, search.keys.size()));
  }

  private record Search<T, K>(
      List<K> keys, Function<T, K> key, Consumer<T> visitor, String marker) {
    Search<T, K> among(int from, int to) {
      return new Search<>(keys.subList(from, to), key, visitor, marker);
    }
  }

  /** The file's sync marker, which stands before each block. */
  private String marker() throws IOException {
    return bytes(start - SYNC_SIZE, SYNC_SIZE);
  }

  /** Avro's own search for a marker reads byte by byte, and takes longer than decoding a block. */
  private long blockAfter(long offset, String marker) throws IOException {
    for (long from = offset; from < length; from += SCAN_BYTES - SYNC_SIZE) {
      int found = bytes(from, (int) Math.min(SCAN_BYTES, length - from)).indexOf(marker);
      if (found >= 0) {
        return from + found + SYNC_SIZE;
      }
    }
    return length;
  }

  /** A char for each byte. */
  private String bytes(long offset, int count) throws IOException {
    byte[] bytes = new byte[count];
    input.seek(offset);
    for (int done = 0, read; done < count; done += read) {
      read = input.read(bytes, done, count - done);
      if (read < 0) {
        throw new EOFException("a file of records ends early");
      }
    }
    return new String(bytes, ISO_8859_1);
  }

  @Override
  public Iterator<T> iterator() {
    return reader;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
