package linkshed.internal.engine.job;

import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.avro.file.SeekableInput;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;

/**
 * Reads files at random by way of large blocks, and keeps the latest. On HDFS and object stores
 * each far seek is a new connection, so small records are fetched many at a time.
 */
public final class FileBlockCache implements Closeable {
  private static final int BLOCK_BYTES = 256 << 10;
  private static final long MOST_BYTES = 256L << 20;
  private static final int OPEN_FILES = 64;

  private record BlockKey(Path file, long number) {}

  private final Configuration conf;
  private final long maxBlocks;
  private final Map<BlockKey, byte[]> blocks = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<Path, FSDataInputStream> streams = new LinkedHashMap<>(16, 0.75f, true);

  /** Holds up to an eighth of the task's heap. */
  public FileBlockCache(Configuration conf) {
    this(conf, Math.min(MOST_BYTES, TaskMemory.bytes(conf) / 8));
  }

  FileBlockCache(Configuration conf, long bytes) {
    this.conf = conf;
    maxBlocks = Math.max(1, bytes / BLOCK_BYTES);
  }

  /** A file for {@link RecordFile#at}. It needs no closing of its own. */
  public <T extends SpecificRecord> RecordFile<T> open(Path file, Class<T> type)
      throws IOException {
    return new RecordFile<>(
        new CachedInput(file, file.getFileSystem(conf).getFileStatus(file).getLen()), type);
  }

  private byte[] block(Path file, long size, long number) throws IOException {
    BlockKey key = new BlockKey(file, number);
    byte[] block = blocks.get(key);
    if (block == null) {
      if (blocks.size() >= maxBlocks) {
        blocks.remove(blocks.keySet().iterator().next());
      }
      block = new byte[(int) Math.min(BLOCK_BYTES, size - number * BLOCK_BYTES)];
      stream(file).readFully(number * BLOCK_BYTES, block);
      blocks.put(key, block);
    }
    return block;
  }

  private FSDataInputStream stream(Path file) throws IOException {
    FSDataInputStream stream = streams.get(file);
    if (stream == null) {
      if (streams.size() >= OPEN_FILES) {
        Iterator<FSDataInputStream> oldest = streams.values().iterator();
        oldest.next().close();
        oldest.remove();
      }
      stream = file.getFileSystem(conf).open(file);
      streams.put(file, stream);
    }
    return stream;
  }

  @Override
  public void close() throws IOException {
    for (FSDataInputStream stream : streams.values()) {
      stream.close();
    }
  }

  private final class CachedInput implements SeekableInput {
    private final Path file;
    private final long size;
    private long position;

    CachedInput(Path file, long size) {
      this.file = file;
      this.size = size;
    }

    @Override
    public int read(byte[] into, int start, int length) throws IOException {
      if (position >= size) {
        return -1;
      }
      byte[] block = block(file, size, position / BLOCK_BYTES);
      int from = (int) (position % BLOCK_BYTES);
      int count = Math.min(length, block.length - from);
      System.arraycopy(block, from, into, start, count);
      position += count;
      return count;
    }

    @Override
    public void seek(long to) {
      position = to;
    }

    @Override
    public long tell() {
      return position;
    }

    @Override
    public long length() {
      return size;
    }

    @Override
    public void close() {}
  }
}
