package linkshed.internal.formats.edges;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import linkshed.internal.formats.bytes.Ascii;
import linkshed.internal.formats.bytes.ByteWindow;
import linkshed.internal.formats.input.EdgeSink;
import linkshed.internal.formats.input.FileStatistics;
import linkshed.internal.formats.input.Limits;
import linkshed.internal.formats.input.LinkBatchBuilder;
import linkshed.internal.formats.input.LinkCounts;

/**
 * The fast path: rows of two bare ASCII names and perhaps a count go from the buffer to the batch
 * in one pass, with no object made. It stops at any other row, which {@link EdgeRow} then reads.
 */
final class PlainRows {
  private final ByteWindow text;
  private final FileStatistics stats;
  private final EdgeSink sink;
  private final byte separator;
  private final boolean counted;
  private final boolean bothWays;
  private final byte[] header;

  /** The last row's source. Edge lists are mostly grouped by source, so this saves look-ups. */
  private int sourceStart;

  private int sourceEnd;
  private int source;
  private int linksBack;

  PlainRows(ByteWindow text, Dialect dialect, FileStatistics stats, EdgeSink sink) {
    Layout layout = dialect.layout();
    bothWays = dialect.direction().goesBothWays();
    this.text = text;
    this.stats = stats;
    this.sink = sink;
    separator = layout.separator();
    counted = layout.columns().count() == 2;
    header = layout.header().isEmpty() ? new byte[0] : layout.header().get(0).getBytes(UTF_8);
  }

  /** Reads the buffered rows that start before an offset, while they are plain. */
  void read(long before) throws IOException {
    byte[] bytes = text.bytes();
    int at = text.at();
    int limit = text.limit();
    int last = at + (int) Math.max(0, Math.min(limit - at, before - text.position()));
    LinkBatchBuilder batch = sink.batch();
    int rows = 0;
    sourceEnd = sourceStart;
    while (at < last && !batch.isFull()) {
      if (Ascii.isLineBreak(bytes[at])) {
        at++;
        continue;
      }
      int end = readRow(bytes, at, limit, batch);
      if (end < 0) {
        break;
      }
      at = end + 1;
      rows++;
    }
    text.advance(at - text.at());
    stats.addRecords(rows);
    stats.addLinks(rows + linksBack);
    linksBack = 0;
  }

  /** Returns the index of the row's line break, or -1 if the row is not plain. */
  private int readRow(byte[] bytes, int start, int limit, LinkBatchBuilder batch) {
    int middle = nameEnd(bytes, start, limit);
    if (middle < 0 || bytes[middle] != separator) {
      return -1;
    }
    int targetEnd = nameEnd(bytes, middle + 1, limit);
    int end = targetEnd;
    int count = 1;
    if (end >= 0 && counted && bytes[end] == separator) {
      end = nameEnd(bytes, targetEnd + 1, limit);
      count = LinkCounts.parseWhole(bytes, targetEnd + 1, end);
    }
    if (end < 0 || count < 1 || !Ascii.isLineBreak(bytes[end])) {
      return -1;
    }
    if (!repeatsSource(bytes, start, middle)) {
      if (Arrays.equals(bytes, start, middle, header, 0, header.length)) {
        return -1;
      }
      source = batch.node(bytes, start, middle - start);
      sourceStart = start;
      sourceEnd = middle;
    }
    int target = batch.node(bytes, middle + 1, targetEnd - middle - 1);
    batch.link(source, target, count);
    if (bothWays && target != source) {
      batch.link(target, source, count);
      linksBack++;
    }
    return end;
  }

  private boolean repeatsSource(byte[] bytes, int start, int end) {
    if (end - start != sourceEnd - sourceStart) {
      return false;
    }
    // Compare from the end, where successive names usually differ.
    for (int back = 1; back <= end - start; back++) {
      if (bytes[end - back] != bytes[sourceEnd - back]) {
        return false;
      }
    }
    return true;
  }

  /** The index of the byte that ends an unquoted name, or -1. */
  private int nameEnd(byte[] bytes, int start, int limit) {
    // Quotes, comment signs and the formula guard all sort at or below the apostrophe.
    if (start == limit || bytes[start] <= '\'') {
      return -1;
    }
    int at = start;
    while (at < limit && bytes[at] > ' ' && bytes[at] != separator) {
      at++;
    }
    return at == limit || at == start || at - start > Limits.NAME_LENGTH ? -1 : at;
  }
}
