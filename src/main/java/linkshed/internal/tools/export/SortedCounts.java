package linkshed.internal.tools.export;

import it.unimi.dsi.fastutil.objects.Object2LongMap;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.OfflineSorter;

/**
 * Adds up counts by key, for more keys than memory holds. What does not fit goes to temporary
 * files, and is sorted there.
 */
final class SortedCounts implements Closeable {
  private static final int BUFFERED_KEYS = 200_000;
  private static final int SORT_MEGABYTES = 32;

  /** Takes a key's parts and a count. A key may come several times in a row. */
  @FunctionalInterface
  interface Visitor {
    void visit(String[] key, long count) throws IOException;
  }

  private final Object2LongOpenHashMap<String> buffer = new Object2LongOpenHashMap<>();
  private final java.nio.file.Path folder = Files.createTempDirectory("linkshed-export-");
  private final Directory files = new NIOFSDirectory(folder);
  private final IndexOutput unsorted = files.createOutput("counts", IOContext.DEFAULT);
  private final OfflineSorter.ByteSequencesWriter writer =
      new OfflineSorter.ByteSequencesWriter(unsorted);

  SortedCounts() throws IOException {}

  void add(long count, String... key) throws IOException {
    buffer.addTo(
        Stream.of(key).map(part -> part.replace('\0', ' ')).collect(Collectors.joining("\0")),
        count);
    if (buffer.size() == BUFFERED_KEYS) {
      flush();
    }
  }

  private void flush() throws IOException {
    for (Object2LongMap.Entry<String> entry : buffer.object2LongEntrySet()) {
      writer.write(new BytesRef(entry.getKey() + '\0' + entry.getLongValue()));
    }
    buffer.clear();
  }

  /** Visits the keys in order. It can be called once. */
  void forEach(Visitor visitor) throws IOException {
    flush();
    CodecUtil.writeFooter(unsorted);
    writer.close();
    String sorted =
        new OfflineSorter(
                files,
                "sort",
                OfflineSorter.DEFAULT_COMPARATOR,
                OfflineSorter.BufferSize.megabytes(SORT_MEGABYTES),
                OfflineSorter.MAX_TEMPFILES,
                -1,
                null,
                0)
            .sort(unsorted.getName());
    try (var lines =
        new OfflineSorter.ByteSequencesReader(
            files.openChecksumInput(sorted, IOContext.READONCE), sorted)) {
      for (BytesRef line; (line = lines.next()) != null; ) {
        String[] parts = line.utf8ToString().split("\0", -1);
        visitor.visit(
            Arrays.copyOf(parts, parts.length - 1), Long.parseLong(parts[parts.length - 1]));
      }
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(writer, files, () -> IOUtils.rm(folder));
  }
}
