package linkshed.internal.data.graph;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import linkshed.avro.LinkChunk;
import linkshed.internal.engine.job.FileBlockCache;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.math.graph.Adjacency;
import linkshed.internal.math.graph.CsrGraph;

/**
 * Fetches links from a stored graph as they are asked for. It holds the latest chunks and file
 * blocks up to fixed sizes, and four bytes a node for each block whose degrees have been asked for.
 */
public final class StoredAdjacency implements Adjacency, Closeable {
  private static final long CACHED_INTS = 16 << 20;

  private record OpenBlock(RecordFile<LinkChunk> chunks, long[] offsets) {}

  private final GraphFolder graph;
  private final int[][] degrees;
  private final Map<Integer, OpenBlock> open = new HashMap<>();
  private final Map<Integer, CsrGraph> cache = new LinkedHashMap<>(16, 0.75f, true);
  private final FileBlockCache files;
  private long cachedInts;

  StoredAdjacency(GraphFolder graph) {
    this.graph = graph;
    files = new FileBlockCache(graph.conf());
    degrees = new int[graph.blocks().count()][];
  }

  @Override
  public int nodeCount() {
    return graph.nodeCount();
  }

  @Override
  public long linkCount() {
    return graph.linkCount();
  }

  @Override
  public int degree(int node) {
    int block = graph.blocks().blockOf(node);
    if (degrees[block] == null) {
      degrees[block] = readDegrees(block);
    }
    return degrees[block][node - graph.blocks().first(block)];
  }

  @Override
  public int[] targets(int node) {
    return chunkOf(node).targets(node);
  }

  @Override
  public int[] counts(int node) {
    return chunkOf(node).counts(node);
  }

  @Override
  public void close() throws IOException {
    files.close();
  }

  private int[] readDegrees(int block) {
    try {
      return graph.degrees(block);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private CsrGraph chunkOf(int node) {
    int block = graph.blocks().blockOf(node);
    int chunk = (node - graph.blocks().first(block)) / LinkChunks.NODES;
    int first = graph.blocks().first(block) + chunk * LinkChunks.NODES;
    CsrGraph rows = cache.get(first);
    if (rows == null) {
      rows = readChunk(block, chunk);
      for (Iterator<CsrGraph> oldest = cache.values().iterator();
          cachedInts > CACHED_INTS;
          oldest.remove()) {
        cachedInts -= ints(oldest.next());
      }
      cache.put(first, rows);
      cachedInts += ints(rows);
    }
    return rows;
  }

  private static long ints(CsrGraph rows) {
    return 2 * (rows.linkCount() + LinkChunks.NODES);
  }

  private CsrGraph readChunk(int block, int chunk) {
    try {
      OpenBlock file = open.get(block);
      if (file == null) {
        file =
            new OpenBlock(
                files.open(graph.chunks().part(block), LinkChunk.class),
                graph.chunks().offsets(block));
        open.put(block, file);
      }
      return LinkChunks.unpack(file.chunks.at(file.offsets[chunk]));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
