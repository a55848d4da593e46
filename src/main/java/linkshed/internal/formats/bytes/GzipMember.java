package linkshed.internal.formats.bytes;

import java.io.IOException;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Inflates one member of a gzip file at a time (RFC 1952). */
final class GzipMember implements CompressedMember {
  private static final int FIXED_HEADER = 10;
  private static final int MAX_NAME = 4096;

  private final ByteWindow file;
  private final Inflater inflater = new Inflater(true);
  private final CRC32 checksum = new CRC32();
  private CompressedRuns.Fault fault = CompressedRuns.Fault.NONE;
  private boolean ended = true;

  GzipMember(ByteWindow file) {
    this.file = file;
  }

  @Override
  public boolean open() throws IOException {
    if (file.fill(FIXED_HEADER) < FIXED_HEADER
        || !Compression.GZIP.isAt(file.bytes(), file.at(), file.limit())) {
      return false;
    }
    int flags = file.bytes()[file.at() + 3] & 0xff;
    file.advance(FIXED_HEADER);
    if ((flags & 4) != 0) {
      int extra = (int) littleEndian(2);
      file.advance(Math.min(extra, file.fill(extra)));
    }
    if (flags >= 32 || ((flags & 8) != 0 && !skipName()) || ((flags & 16) != 0 && !skipName())) {
      return false;
    }
    if ((flags & 2) != 0) {
      littleEndian(2);
    }
    inflater.reset();
    checksum.reset();
    fault = CompressedRuns.Fault.NONE;
    ended = false;
    return true;
  }

  @Override
  public int read(byte[] into, int start, int length) throws IOException {
    while (!ended) {
      int available = file.fill(1);
      long consumed = inflater.getBytesRead();
      long produced = inflater.getBytesWritten();
      inflater.setInput(file.bytes(), file.at(), available);
      try {
        if (inflater.inflate(into, start, length) == 0 && available == 0) {
          end(CompressedRuns.Fault.CUT);
        }
      } catch (DataFormatException e) {
        end(CompressedRuns.Fault.CORRUPT);
      }
      file.advance((int) (inflater.getBytesRead() - consumed));
      int read = (int) (inflater.getBytesWritten() - produced);
      checksum.update(into, start, read);
      if (inflater.finished()) {
        end(checkTrailer());
      }
      if (read > 0) {
        return read;
      }
    }
    return -1;
  }

  @Override
  public CompressedRuns.Fault fault() {
    return fault;
  }

  @Override
  public void close() {
    inflater.end();
  }

  private void end(CompressedRuns.Fault how) {
    fault = how;
    ended = true;
  }

  private CompressedRuns.Fault checkTrailer() throws IOException {
    if (file.fill(8) < 8) {
      return CompressedRuns.Fault.CUT;
    }
    return littleEndian(4) == checksum.getValue()
            && littleEndian(4) == (inflater.getBytesWritten() & 0xffffffffL)
        ? CompressedRuns.Fault.NONE
        : CompressedRuns.Fault.CORRUPT;
  }

  private long littleEndian(int size) throws IOException {
    long value = 0;
    for (int i = 0; i < size; i++) {
      value |= (file.next() & 0xffL) << (8 * i);
    }
    return value;
  }

  private boolean skipName() throws IOException {
    for (int i = 0; i < MAX_NAME; i++) {
      if (file.next() <= 0) {
        return true;
      }
    }
    return false;
  }
}
