package linkshed.internal.formats.archive;

import java.io.IOException;
import linkshed.internal.formats.bytes.Ascii;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.input.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Finds the records in an uncompressed stream, and resynchronises after damage, where jwarc stops.
 * A record's length is trusted only if the next record or the end follows. Otherwise the search for
 * a header restarts inside the block, so a length that overshoots hides no other record.
 */
final class RecordScanner {
  /** Stands for the position of a record that does not exist. */
  static final long NONE = Long.MAX_VALUE;

  /** Bytes that a length may be off by, as with some writers, and the record still be used. */
  private static final int SLACK = 256;

  private static final int USUAL_HEADER = 4096;

  /** Receives records and damage, with their positions in the stream. */
  interface Listener {
    void record(long position, RecordHeader header, RecordBlock block) throws IOException;

    void damage(long position, String cause);

    /** Whether the stream, now at its end, has failed its checksum. */
    boolean isCorrupt();
  }

  private final ByteWindow window;
  private final Framing framing;
  private final Listener listener;

  RecordScanner(ByteWindow window, Framing framing, Listener listener) {
    this.window = window;
    this.framing = framing;
    this.listener = listener;
  }

  /** Reads the records that start before a position, and returns the next one's position. */
  long scan(long before) throws IOException {
    while (window.skipLineBreaks()) {
      long position = window.position();
      RecordHeader header = header();
      if (header == null) {
        listener.damage(position, "no record starts here, or its header is broken");
        find(position + 1, NONE);
      } else if (position >= before) {
        return position;
      } else {
        read(position, header);
      }
    }
    return NONE;
  }

  /** Moves to the first header in a range of positions, and gives its position. */
  long find(long from, long before) throws IOException {
    window.moveTo(Math.max(from - 1, 0));
    int previous = from == 0 ? '\n' : window.next();
    while (window.position() < before && window.fill(1) > 0) {
      byte first = window.bytes()[window.at()];
      if ((framing == Framing.WARC ? first == 'W' : previous == '\n') && header() != null) {
        return window.position();
      }
      previous = window.next();
    }
    return NONE;
  }

  private void read(long position, RecordHeader header) throws IOException {
    long start = position + header.size();
    long end = start + header.length();
    int kept = (int) Math.min(header.length(), Limits.RECORD_BYTES);
    // The cursor stays on the header's last byte, which a search may need.
    window.advance(header.size() - 1);
    int available = window.fill(1 + kept + USUAL_HEADER) - 1;
    int at = window.at() + 1;
    RecordBlock block =
        new RecordBlock(
            window.bytes(), at, at + Math.min(kept, available), kept == header.length());
    int next = block.end();
    while (next < window.limit() && Ascii.isLineBreak(block.bytes()[next])) {
      next++;
    }
    boolean last = next == window.limit() && available < kept + USUAL_HEADER;
    if (block.whole() && available >= kept && (last ? !listener.isCorrupt() : startsRecord(next))) {
      listener.record(position, header, block);
      window.advance(next - window.at());
    } else {
      byte[] copy = block.copy();
      readAndResync(position, header, new RecordBlock(copy, 0, copy.length, block.whole()), end);
    }
  }

  /** For a record that is too large to buffer, or that no valid header follows. */
  private void readAndResync(long position, RecordHeader header, RecordBlock block, long end)
      throws IOException {
    long start = position + header.size();
    // Seek past a large block. For a small one, searching first avoids a backward seek in a
    // compressed stream.
    if (!block.whole()
        && window.moveTo(end)
        && (window.skipLineBreaks() ? header() != null : !listener.isCorrupt())) {
      listener.record(position, header, block);
      return;
    }
    long found = find(start, end);
    if (found != NONE
        && header.fields().get(RecordHeader.TYPE).equals("warcinfo")
        && end - found <= 2) {
      listener.record(position, header, block); // Writers of ARC disagree on the first length.
      return;
    } else if (found != NONE || window.position() < end) {
      long missing = end - window.position();
      if (missing <= SLACK && (found != NONE || !listener.isCorrupt())) {
        listener.record(
            position,
            header,
            new RecordBlock(
                block.bytes(), 0, (int) Math.min(block.end(), window.position() - start), false));
      }
      listener.damage(
          position,
          found == NONE ? "the record is cut off" : "the record's length runs into the next");
      return;
    }
    window.skipLineBreaks();
    long padding = window.position() - end;
    long after = window.position();
    found = find(after, NONE);
    if (found == NONE && listener.isCorrupt() && (padding < 2 || window.position() == after)) {
      listener.damage(position, "the record is corrupt");
    } else if (padding >= 2 || found == after || (padding == 1 && framing == Framing.ARC)) {
      listener.record(position, header, block);
      if (window.position() > after) {
        listener.damage(after, "no record starts here, or its header is broken");
      }
    } else {
      if (window.position() - end <= SLACK) {
        listener.record(position, header, block);
      }
      listener.damage(position, "the record is longer than its header says");
    }
  }

  private boolean startsRecord(int at) {
    byte[] bytes = window.bytes();
    // Some ARC files lack the line break between records, but a part of "http" is a scheme too.
    boolean clean = bytes[at - 1] == '\n' || Ascii.startsWith(bytes, at, window.limit(), "http");
    return (framing == Framing.WARC || clean) && framing.isAt(bytes, at, window.limit());
  }

  /** The header at the cursor, which stays where it is. */
  private @Nullable RecordHeader header() throws IOException {
    window.fill(USUAL_HEADER);
    RecordHeader header = parse(USUAL_HEADER);
    if (header == null
        && (framing == Framing.ARC || framing.isAt(window.bytes(), window.at(), window.limit()))) {
      int maxBytes = framing == Framing.ARC ? 2 * Limits.NAME_LENGTH : Limits.HEADER_BYTES;
      window.fill(maxBytes);
      return parse(maxBytes);
    }
    return header;
  }

  private @Nullable RecordHeader parse(int maxBytes) {
    return framing.parse(
        window.bytes(), window.at(), Math.min(window.limit(), window.at() + maxBytes));
  }
}
