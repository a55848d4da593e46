package linkshed.internal.data.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import linkshed.internal.math.packed.NameTable;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.index.Terms;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one segment, in memory. Their doc values, and the fields of one term a page, go into
 * a small Lucene index. The fields of many terms go into {@link PostingsBuffer}s.
 */
final class SegmentBuffer {
  /** A term and its position, before they are inverted and after. */
  private static final int POSTING_BYTES = 18;

  private final Directory directory = new ByteBuffersDirectory();
  private final IndexWriter values;
  private final Map<String, PostingsBuffer> buffers = new HashMap<>();
  private final NameTable linkTerms = new NameTable();

  /** These give the small index every field's name and type. */
  private final List<IndexableField> emptyFields = new ArrayList<>();

  /**
   * @param words the terms of all fields of text
   */
  SegmentBuffer(NameTable words) throws IOException {
    values =
        new IndexWriter(
            directory,
            new IndexWriterConfig()
                .setMergePolicy(NoMergePolicy.INSTANCE)
                .setUseCompoundFile(false)
                .setRAMBufferSizeMB(IndexWriterConfig.DEFAULT_RAM_PER_THREAD_HARD_LIMIT_MB));
    for (String field : PageIndex.TEXT_FIELDS) {
      buffers.put(field, new PostingsBuffer(words));
      emptyFields.add(new TextField(field, "", Field.Store.NO));
    }
    for (String field : PageIndex.LINK_FIELDS) {
      buffers.put(field, new PostingsBuffer(linkTerms));
      emptyFields.add(new StringField(field, "", Field.Store.NO));
    }
  }

  PostingsBuffer field(String name) {
    return Objects.requireNonNull(buffers.get(name));
  }

  /** Ends the page whose terms the fields have just been given. */
  void endPage(Document page) throws IOException {
    if (isEmpty()) {
      emptyFields.forEach(page::add);
    }
    values.addDocument(page);
    buffers.values().forEach(PostingsBuffer::endPage);
  }

  boolean isEmpty() {
    return values.numRamDocs() == 0;
  }

  long bytes() {
    // The small index is held twice while it is flushed.
    return 2 * values.ramBytesUsed()
        + linkTerms.memoryBytes()
        + (long) POSTING_BYTES * buffers.values().stream().mapToInt(PostingsBuffer::size).sum();
  }

  /** The buffer cannot be used afterwards. */
  void flush(IndexWriter shard) throws IOException {
    values.close();
    try (DirectoryReader small = DirectoryReader.open(directory)) {
      for (LeafReaderContext only : small.leaves()) {
        shard.addIndexes(SlowCodecReaderWrapper.wrap(new WithBuffers(only.reader())));
      }
    }
  }

  private final class WithBuffers extends FilterLeafReader {
    WithBuffers(LeafReader small) {
      super(small);
    }

    @Override
    public Terms terms(String field) throws IOException {
      return buffers.containsKey(field) ? field(field).invert() : super.terms(field);
    }

    @Override
    public NumericDocValues getNormValues(String field) {
      return field(field).norms();
    }

    @Override
    public @Nullable CacheHelper getCoreCacheHelper() {
      return null;
    }

    @Override
    public @Nullable CacheHelper getReaderCacheHelper() {
      return null;
    }
  }
}
