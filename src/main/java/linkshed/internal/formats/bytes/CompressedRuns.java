package linkshed.internal.formats.bytes;

import java.io.Closeable;
import java.io.IOException;

/**
 * A compressed file as a series of runs, each read as a stream of its own. A run is a gzip member
 * or zstd frame, plus those after it that start no record. So a run is one record in a usual
 * .warc.gz, and everything in a file compressed whole. After a fault, the next run is searched for.
 */
public final class CompressedRuns extends StreamSource implements Closeable {
  /** Why a run ended. */
  public enum Fault {
    NONE,
    CUT,
    CORRUPT
  }

  /** Whether a record starts at an index of an array. */
  public interface RecordStart {
    boolean isAt(byte[] bytes, int start, int end);
  }

  private static final int HEAD_BYTES = 16 << 10;

  private final ByteWindow file;
  private final Compression compression;
  private final CompressedMember member;
  private final RecordStart recordStart;

  /** The open member's first bytes, inflated ahead to see what it holds. */
  private final byte[] head = new byte[HEAD_BYTES];

  private int headAt;
  private int headLength;
  private long memberOffset;
  private long runOffset;
  private long searchFrom;
  private long junkOffset = -1;
  private Fault fault = Fault.NONE;
  private boolean inRun;
  private boolean nextIsOpen;

  /** Looks for runs from the file's cursor on. */
  public CompressedRuns(ByteWindow file, Compression compression, RecordStart recordStart)
      throws IOException {
    this.compression = compression;
    this.file = file;
    this.recordStart = recordStart;
    member = compression == Compression.GZIP ? new GzipMember(file) : new ZstdFrame(file);
    searchFrom = file.position();
  }

  public Compression compression() {
    return compression;
  }

  /** Starts the next run that lies before an offset, and says whether there is one. */
  public boolean nextRun(long before) throws IOException {
    if (inRun) {
      searchFrom = memberOffset + 1;
    }
    junkOffset = -1;
    inRun = nextIsOpen ? memberOffset < before : search(before);
    nextIsOpen = false;
    runOffset = memberOffset;
    fault = Fault.NONE;
    resetPosition();
    return inRun;
  }

  /** Where in the file this run starts. */
  public long offset() {
    return runOffset;
  }

  /** Whether a run that has just been started has a record at its head. */
  public boolean startsRecord() {
    return recordStart.isAt(head, 0, headLength);
  }

  /** The offset of the junk that the last search skipped, or -1. Zero padding is not junk. */
  public long junkOffset() {
    return junkOffset;
  }

  /** Known once the run has been read to its end. */
  public Fault fault() {
    return fault;
  }

  @Override
  protected int readNext(byte[] into, int start, int length) throws IOException {
    while (inRun) {
      if (headAt < headLength) {
        int copied = Math.min(length, headLength - headAt);
        System.arraycopy(head, headAt, into, start, copied);
        headAt += copied;
        return copied;
      }
      int read = member.read(into, start, length);
      if (read > 0) {
        return read;
      }
      fault = member.fault();
      // A corrupt member may have read past the start of the next.
      searchFrom = fault == Fault.NONE ? file.position() : memberOffset + 1;
      boolean opened = fault == Fault.NONE && open();
      nextIsOpen = opened && startsRecord();
      inRun = opened && !nextIsOpen && member.fault() != Fault.CORRUPT;
    }
    return -1;
  }

  @Override
  protected void rewind() throws IOException {
    file.moveTo(runOffset);
    inRun = open();
    nextIsOpen = false;
    fault = Fault.NONE;
  }

  @Override
  public void close() {
    member.close();
  }

  private boolean search(long before) throws IOException {
    file.moveTo(searchFrom);
    for (long offset = searchFrom; offset < before && file.fill(4) > 0; offset++) {
      if (junkOffset < 0 && file.bytes()[file.at()] != 0) {
        junkOffset = offset;
      }
      if (offset > searchFrom && !compression.isAt(file.bytes(), file.at(), file.limit())) {
        file.advance(1);
      } else if (open()) {
        junkOffset = junkOffset == offset ? -1 : junkOffset;
        return true;
      } else {
        file.moveTo(offset + 1);
      }
    }
    return false;
  }

  private boolean open() throws IOException {
    memberOffset = file.position();
    headAt = 0;
    headLength = 0;
    if (!member.open()) {
      return false;
    }
    for (int read;
        headLength < HEAD_BYTES
            && (read = member.read(head, headLength, HEAD_BYTES - headLength)) > 0; ) {
      headLength += read;
    }
    return member.fault() == Fault.NONE || headLength > 0;
  }
}
