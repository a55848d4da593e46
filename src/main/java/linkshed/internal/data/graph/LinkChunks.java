package linkshed.internal.data.graph;

import java.util.Arrays;
import linkshed.avro.LinkChunk;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.packed.VarintWriter;

/** Packs rows into {@link LinkChunk}s, small enough to fetch one for a single node's links. */
final class LinkChunks {
  static final int NODES = 64;

  private LinkChunks() {}

  static LinkChunk pack(CsrGraph rows, int fromRow) {
    int toRow = Math.min(fromRow + NODES, rows.nodeCount());
    int[] offsets = rows.offsets();
    VarintWriter targets = new VarintWriter();
    boolean counted = false;
    for (int row = fromRow; row < toRow; row++) {
      targets.write(offsets[row + 1] - offsets[row]);
      int previous = 0;
      for (int k = offsets[row]; k < offsets[row + 1]; k++) {
        targets.write(rows.targets()[k] - previous);
        previous = rows.targets()[k];
        counted |= rows.counts()[k] != 1;
      }
    }
    VarintWriter counts = new VarintWriter();
    for (int k = offsets[fromRow]; counted && k < offsets[toRow]; k++) {
      counts.write(rows.counts()[k]);
    }
    return new LinkChunk(
        rows.first() + fromRow,
        toRow - fromRow,
        offsets[toRow] - offsets[fromRow],
        targets.toBuffer(),
        counts.toBuffer());
  }

  static CsrGraph unpack(LinkChunk chunk) {
    CsrGraph rows = blank(chunk.getFirst(), chunk.getNodeCount(), chunk.getLinkCount());
    unpackInto(chunk, rows);
    return rows;
  }

  static CsrGraph blank(int first, int nodeCount, long linkCount) {
    int links = Math.toIntExact(linkCount);
    return new CsrGraph(first, new int[nodeCount + 1], new int[links], new int[links]);
  }

  /** Fills in a chunk's part of larger rows, whose earlier chunks are in place. */
  static void unpackInto(LinkChunk chunk, CsrGraph rows) {
    int[] offsets = rows.offsets();
    int[] targets = rows.targets();
    int fromRow = chunk.getFirst() - rows.first();
    int next = offsets[fromRow];
    VarintReader in = new VarintReader(chunk.getTargets());
    for (int row = fromRow; row < fromRow + chunk.getNodeCount(); row++) {
      int target = 0;
      for (int left = in.read(); left > 0; left--) {
        target += in.read();
        targets[next++] = target;
      }
      offsets[row + 1] = next;
    }
    if (chunk.getCounts().hasRemaining()) {
      VarintReader counts = new VarintReader(chunk.getCounts());
      for (int k = offsets[fromRow]; k < next; k++) {
        rows.counts()[k] = counts.read();
      }
    } else {
      Arrays.fill(rows.counts(), offsets[fromRow], next, 1);
    }
  }
}
