package linkshed.internal.pipeline.ingest.files;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Iterator;
import java.util.UUID;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.formats.http.HttpStream;
import linkshed.internal.formats.http.WebAddress;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/** An input file's bytes, on any file system or on the web. */
public final class OpenInput implements Closeable {
  private static final int END_BYTES = 64 << 10;

  private final FSDataInputStream in;
  private final @Nullable HttpStream web;
  private final InputLocation location;
  private final long modified;

  /**
   * Fails if a file on the web has changed since it was looked at. The progress is called while a
   * server keeps it waiting.
   */
  public OpenInput(Configuration conf, InputLocation known, Runnable progress) throws IOException {
    if (known.isOnWeb()) {
      web = connect(known, progress);
      in = new FSDataInputStream(web);
      modified = web.modified();
      location =
          known.seen(
              web.size(),
              !known.checksum().isEmpty()
                  ? known.checksum()
                  : web.validator().isEmpty() ? InputLocation.UNVERSIONED : web.validator());
      if (known.size() >= 0 && !location.equals(known)) {
        web.close();
        throw known.checksum().isEmpty()
            ? web.changed()
            : new UsageException(
                known.id()
                    + " has "
                    + Terminal.count(web.size(), "byte")
                    + ", and its listing says "
                    + Terminal.count(known.size())
                    + "; check the login, or tell its archive");
      }
      if (!known.checksum().isEmpty()) {
        web.expect(known.checksum());
      }
      return;
    }
    FileStatus status = known.status(conf);
    web = null;
    location = InputLocation.of(status);
    modified = status.getModificationTime();
    try {
      in = status.getPath().getFileSystem(conf).open(status.getPath());
    } catch (FileNotFoundException e) {
      throw new UsageException(e.getMessage() + "; make the file readable, or leave it out", e);
    }
  }

  private static HttpStream connect(InputLocation file, Runnable progress) throws IOException {
    for (Iterator<WebAddress> mirrors = file.mirrors().iterator(); ; ) {
      try {
        return new HttpStream(mirrors.next(), file.retries(), progress);
      } catch (UsageException refusal) {
        if (!mirrors.hasNext()) {
          throw refusal;
        }
      }
    }
  }

  /** With its size and version. */
  public InputLocation location() {
    return location;
  }

  public long modified() {
    return modified;
  }

  public FSDataInputStream stream() {
    return in;
  }

  /** Whether tasks can each read a part. A checksum needs one to see the whole. */
  public boolean allowsSplits() {
    return web == null || (web.hasRanges() && location.checksum().isEmpty());
  }

  /** Fails unless the file has the checksum that its listing gave. */
  public void verify() throws IOException {
    if (web != null) {
      web.verify();
    }
  }

  /**
   * Recognises the file again under any name, by its size and the bytes at its two ends. An
   * archive's hold record ids and dates.
   */
  public String digest() throws IOException {
    long size = location.size();
    // Without ranges, the end of a large file would cost a second download.
    boolean headOnly = web != null && !web.hasRanges() && size > 1 << 24;
    byte[] ends = new byte[(int) Math.min(size, 2 * END_BYTES)];
    int head = size == ends.length || headOnly ? ends.length : END_BYTES;
    in.readFully(0, ends, 0, head);
    in.readFully(size - (ends.length - head), ends, head, ends.length - head);
    return size + "-" + UUID.nameUUIDFromBytes(ends);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
