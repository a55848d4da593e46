package linkshed.internal.formats.bytes;

import java.io.IOException;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import linkshed.internal.formats.bytes.CompressedRuns.Fault;

/** Inflates one member of a gzip file at a time (RFC 1952). */
final class GzipMember implements CompressedMember {
  private static final int FIXED_HEADER = 10;
  private static final int MAX_NAME = 4096;
  private static final int FHCRC = 2;
  private static final int FEXTRA = 4;
  private static final int FNAME = 8;
  private static final int FCOMMENT = 16;

  private final ByteWindow file;
  private final Inflater inflater = new Inflater(true);
  private final CRC32 checksum = new CRC32();
  private Fault fault = Fault.NONE;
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
    if ((flags & FEXTRA) != 0) {
      int extra = (int) littleEndian(2);
      file.advance(file.fillUpTo(extra));
    }
    if (flags >= 32
        || ((flags & FNAME) != 0 && !skipName())
        || ((flags & FCOMMENT) != 0 && !skipName())) {
      return false;
    }
    if ((flags & FHCRC) != 0) {
      littleEndian(2);
    }
    inflater.reset();
    checksum.reset();
    fault = Fault.NONE;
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
          end(Fault.CUT);
        }
      } catch (DataFormatException e) {
        end(Fault.CORRUPT);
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
  public Fault fault() {
    return fault;
  }

  @Override
  public void close() {
    inflater.end();
  }

  private void end(Fault how) {
    fault = how;
    ended = true;
  }

  private Fault checkTrailer() throws IOException {
    if (file.fill(8) < 8) {
      return Fault.CUT;
    }
    return littleEndian(4) == checksum.getValue()
            && littleEndian(4) == (inflater.getBytesWritten() & 0xffffffffL)
        ? Fault.NONE
        : Fault.CORRUPT;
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
