package linkshed.internal.data.index;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import linkshed.internal.engine.job.Renames;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.lucene.store.BaseDirectory;
import org.apache.lucene.store.BufferedIndexInput;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.NoLockFactory;
import org.apache.lucene.store.OutputStreamIndexOutput;

/**
 * A Lucene directory on any Hadoop file system, so that an index is written and searched where it
 * lies. It takes no lock: each folder has one writer, a task attempt. It maps local files itself,
 * as Lucene's own mapping needs multi-release classes, which {@code hadoop jar} does not load.
 */
public final class HadoopDirectory extends BaseDirectory {
  private static final int BUFFER = 1 << 14;
  private static final int PIECE_BYTES = 1 << 30;

  /** On newer JDKs Lucene logs advice on vector search. The field keeps the setting alive. */
  private static final java.util.logging.Logger LUCENE_LOG =
      java.util.logging.Logger.getLogger("org.apache.lucene");

  static {
    LUCENE_LOG.setLevel(java.util.logging.Level.SEVERE);
  }

  private final FileSystem fs;
  private final Path folder;
  private final AtomicLong temporaries = new AtomicLong();

  public HadoopDirectory(Configuration conf, Path folder) throws IOException {
    super(NoLockFactory.INSTANCE);
    fs = folder.getFileSystem(conf);
    this.folder = folder;
  }

  @Override
  public String[] listAll() throws IOException {
    return Arrays.stream(fs.listStatus(folder))
        .map(file -> file.getPath().getName())
        .sorted()
        .toArray(String[]::new);
  }

  @Override
  public void deleteFile(String name) throws IOException {
    if (!fs.delete(new Path(folder, name), false)) {
      throw new NoSuchFileException(name);
    }
  }

  @Override
  public long fileLength(String name) throws IOException {
    return fs.getFileStatus(new Path(folder, name)).getLen();
  }

  @Override
  public IndexOutput createOutput(String name, IOContext context) throws IOException {
    Path file = new Path(folder, name);
    return new OutputStreamIndexOutput(file.toString(), name, fs.create(file, false), BUFFER);
  }

  @Override
  public IndexOutput createTempOutput(String prefix, String suffix, IOContext context)
      throws IOException {
    return createOutput(getTempFileName(prefix, suffix, temporaries.getAndIncrement()), context);
  }

  /** A file is whole once it is closed, and counts only once its task has committed. */
  @Override
  public void sync(Collection<String> names) {}

  @Override
  public void syncMetaData() {}

  @Override
  public void rename(String from, String to) throws IOException {
    Renames.rename(fs, new Path(folder, from), new Path(folder, to));
  }

  @Override
  public IndexInput openInput(String name, IOContext context) throws IOException {
    Path file = new Path(folder, name);
    long length = fileLength(name);
    return fs instanceof LocalFileSystem local
        ? map(local.pathToFile(file), length)
        : new Streamed(file.toString(), fs.open(file), length);
  }

  @Override
  public Set<String> getPendingDeletions() {
    return Set.of();
  }

  @Override
  public void close() {
    isOpen = false;
  }

  /**
   * A question makes thousands of small reads, and each would otherwise be two system calls. Java
   * unmaps the file once no clone is left.
   */
  private static IndexInput map(File file, long length) throws IOException {
    List<ByteBuffer> pieces = new ArrayList<>();
    try (FileChannel channel = FileChannel.open(file.toPath())) {
      for (long from = 0; from <= length; from += PIECE_BYTES) {
        pieces.add(
            channel.map(FileChannel.MapMode.READ_ONLY, from, Math.min(PIECE_BYTES, length - from)));
      }
    }
    return new ByteBuffersIndexInput(new ByteBuffersDataInput(pieces), file.toString());
  }

  /** Clones share the stream, so only the original may close it. */
  private static final class Streamed extends BufferedIndexInput {
    private final FSDataInputStream in;
    private final long length;
    private final Streamed original = this;

    Streamed(String description, FSDataInputStream in, long length) {
      super(description, BUFFER);
      this.in = in;
      this.length = length;
    }

    @Override
    protected void readInternal(ByteBuffer into) throws IOException {
      int start = into.arrayOffset() + into.position();
      in.readFully(getFilePointer(), into.array(), start, into.remaining());
      into.position(into.limit());
    }

    @Override
    protected void seekInternal(long position) throws IOException {
      if (position > length) {
        throw new EOFException("position " + position + " is past the end of " + this);
      }
    }

    @Override
    public long length() {
      return length;
    }

    @Override
    public void close() throws IOException {
      if (original.equals(this)) {
        in.close();
      }
    }
  }
}
