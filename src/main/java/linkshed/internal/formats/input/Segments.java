package linkshed.internal.formats.input;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import linkshed.internal.records.LooseSegment;
import org.jspecify.annotations.Nullable;

/** Reassembles WARC records from their continuation segments, which may come in any order. */
public final class Segments {
  /** The buffer's limit. Beyond it, the oldest record is read incomplete. */
  private static final long HELD_BYTES = 2L * Limits.RECORD_BYTES;

  /** What holding a segment costs beside its bytes. */
  private static final int OVERHEAD = 1024;

  /** Takes a record's block once no more of it will come. */
  public interface BlockReader {
    void read(byte[] block, boolean whole) throws IOException;
  }

  private static final class Parts {
    private final Map<Long, byte[]> blocks = new HashMap<>();
    private @Nullable BlockReader reader;
    private long last = Long.MAX_VALUE;
    private long bytes;
  }

  private final Map<String, Parts> open = new LinkedHashMap<>();
  private long held;

  public void first(String id, byte[] block, BlockReader reader) throws IOException {
    open.computeIfAbsent(id, unknown -> new Parts()).reader = reader;
    add(id, 1, false, block);
  }

  /** Segments are numbered from 1. */
  public void add(String origin, long number, boolean last, byte[] block) throws IOException {
    Parts parts = open.computeIfAbsent(origin, unknown -> new Parts());
    parts.last = last ? number : parts.last;
    if (parts.blocks.putIfAbsent(number, block) == null) {
      parts.bytes += block.length + OVERHEAD;
      held += block.length + OVERHEAD;
    }
    if (parts.reader != null && parts.blocks.size() >= parts.last) {
      close(origin);
    }
    while (held > HELD_BYTES) {
      close(open.keySet().iterator().next());
    }
  }

  /** Reads the records that are still incomplete, and lists them. */
  public List<LooseSegment> finish(int task) throws IOException {
    List<LooseSegment> loose =
        open.entrySet().stream()
            .map(
                record -> new LooseSegment(record.getKey(), task, record.getValue().reader != null))
            .toList();
    for (LooseSegment segment : loose) {
      close(segment.getOrigin());
    }
    return loose;
  }

  private void close(String origin) throws IOException {
    Parts parts = Objects.requireNonNull(open.remove(origin));
    held -= parts.bytes;
    if (parts.reader != null) {
      ByteArrayOutputStream joined = new ByteArrayOutputStream();
      long count = 0;
      for (byte[] block;
          joined.size() < Limits.RECORD_BYTES && (block = parts.blocks.get(count + 1)) != null;
          count++) {
        joined.write(block, 0, Math.min(block.length, Limits.RECORD_BYTES - joined.size()));
      }
      parts.reader.read(
          joined.toByteArray(), count == parts.last && joined.size() < Limits.RECORD_BYTES);
    }
  }
}
