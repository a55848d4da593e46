package linkshed.internal.data.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.PageReader;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.text.TermBag;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FilteredDocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.similarities.RawTFSimilarity;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * Looks pages, sites and links up in the index, at a cost that depends on the size of the answer
 * and not of the crawl. A page is known by its document's number. One thread may use it at a time.
 */
public final class CrawlIndex implements Closeable {

  private final IndexReader reader;
  private final NodeMapping nodeMapping;
  private final PageReader stored;
  private final LeftOut leftOut;
  private final BitSet hidden;
  private final Map<String, TermsEnum> terms = new HashMap<>();
  private @Nullable PostingsEnum postings;

  /** Takes a page's number and one of its values, which is good only during the call. */
  @FunctionalInterface
  public interface ValueVisitor<T> {
    void visit(int page, T value) throws IOException;
  }

  /**
   * Takes the pages of one site that link somewhere, with the site's {@link NodeKey}. They are good
   * only during the call.
   */
  @FunctionalInterface
  public interface CiterVisitor {
    void visit(long site, int pageCount, DocIdSetIterator pages) throws IOException;
  }

  /** Closing this closes both readers. */
  CrawlIndex(IndexReader reader, PageReader stored, NodeMapping nodeMapping) {
    this(reader, stored, nodeMapping, LeftOut.NONE, new BitSet());
  }

  private CrawlIndex(
      IndexReader reader,
      PageReader stored,
      NodeMapping nodeMapping,
      LeftOut leftOut,
      BitSet hidden) {
    this.leftOut = leftOut;
    this.hidden = hidden;
    this.reader = reader;
    this.nodeMapping = nodeMapping;
    this.stored = stored;
  }

  /**
   * A view in which the left-out pages neither match nor link. They still count in term statistics.
   */
  public CrawlIndex without(LeftOut names) throws IOException {
    BitSet suspects = new BitSet();
    for (String name : names.scope()) {
      TermsEnum sites = terms(PageIndex.SITE);
      if (sites.seekExact(new BytesRef(name))) {
        IntStream.of(first(visible(sites), Integer.MAX_VALUE)).forEach(suspects::set);
      }
      Optional<BytesRef> prefix = AddressKey.prefix(name).map(BytesRef::new);
      TermsEnum addresses = terms(PageIndex.ADDRESS_KEY);
      for (boolean more = prefix.isPresent() && seek(addresses, prefix.get());
          more;
          more = next(addresses, prefix.get())) {
        IntStream.of(first(visible(addresses), Integer.MAX_VALUE)).forEach(suspects::set);
      }
    }
    BitSet covered = new BitSet();
    forEachValue(
        PageIndex.NAME,
        suspects.stream().toArray(),
        (page, url) -> covered.set(page, names.contains(UTF_8.decode(url).toString())));
    return new CrawlIndex(reader, stored, nodeMapping, names, covered);
  }

  /** The same view, for another thread. Only one of the two is to be closed. */
  public CrawlIndex duplicate() {
    return new CrawlIndex(reader, stored, nodeMapping, leftOut, hidden);
  }

  public LeftOut leftOut() {
    return leftOut;
  }

  boolean isHidden(int page) {
    return hidden.get(page);
  }

  public NodeMapping nodeMapping() {
    return nodeMapping;
  }

  public IndexReader reader() {
    return reader;
  }

  /** A searcher whose score is the number of times that a query occurs on a page. */
  IndexSearcher searcher() {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    searcher.setSimilarity(new RawTFSimilarity());
    return searcher;
  }

  /** How many pages have a clause in their title or text. */
  public int frequency(Clause clause) throws IOException {
    return searcher().count(clause.in(PageIndex.TEXT));
  }

  public int pageCount() {
    return reader.maxDoc();
  }

  public IndexedPage page(int page) throws IOException {
    LeafReaderContext segment = segmentOf(page);
    BinaryDocValues entries = segment.reader().getBinaryDocValues(PageIndex.ENTRY);
    entries.advanceExact(page - segment.docBase);
    PageEntry entry = PageEntry.unpack(wrap(entries.binaryValue()));
    return new IndexedPage(stored.read(entry.location()), entry);
  }

  /** Visits the stems of ascending pages, and interns them in a table. */
  public void forEachBag(int[] pages, NameTable stems, ValueVisitor<TermBag> visitor)
      throws IOException {
    Map<Directory, BagReader> current = new HashMap<>();
    TermBag bag = new TermBag();
    forEachValue(
        PageIndex.TERMS,
        pages,
        (page, packed) -> {
          Directory shard = ((SegmentReader) segmentOf(page).reader()).directory();
          if (!current.containsKey(shard)) {
            current.clear();
            current.put(shard, new BagReader(shard, stems));
          }
          current.get(shard).unpack(packed, bag);
          visitor.visit(page, bag);
        });
  }

  /** The URLs of ascending pages. */
  public List<String> urls(int[] pages) throws IOException {
    List<String> urls = new ArrayList<>();
    forEachValue(PageIndex.NAME, pages, (page, url) -> urls.add(UTF_8.decode(url).toString()));
    return urls;
  }

  /** The {@link NodeKey} of each page's node, to be read in ascending order. */
  public NumericDocValues nodeKeys() throws IOException {
    return MultiDocValues.getNumericValues(reader, PageIndex.NODE);
  }

  /** The first of a node's captured pages, in the order in which they were read. */
  public int[] pagesOf(String node, int limit) throws IOException {
    TermsEnum found = terms(PageIndex.NODE_TERM);
    return found.seekExact(PageIndex.nodeTerm(node)) ? first(visible(found), limit) : new int[0];
  }

  /**
   * One page of each node in a sample, drawn by the hash of their names, so that the sample is the
   * same however the crawl was split.
   */
  public int[] sample(int nodes) throws IOException {
    IntArrayList pages = new IntArrayList();
    TermsEnum all = terms(PageIndex.NODE_TERM);

    for (boolean more = all.seekCeil(new BytesRef()) != TermsEnum.SeekStatus.END;
        more && pages.size() < nodes;
        more = all.next() != null) {
      pages.addElements(pages.size(), first(visible(all), 1));
    }
    return pages.toIntArray();
  }

  public int nodeSize(String node) throws IOException {
    return count(PageIndex.NODE_TERM, PageIndex.nodeTerm(node));
  }

  public int siteSize(String site) throws IOException {
    return count(PageIndex.SITE, new BytesRef(site));
  }

  /** A site's topmost captured pages: its entry page if that was captured, and then by depth. */
  public int[] topPages(String site, int limit) throws IOException {
    BytesRef prefix = new BytesRef(PageIndex.placePrefix(site));
    IntArrayList pages = new IntArrayList();
    TermsEnum places = terms(PageIndex.PLACE);
    for (boolean more = seek(places, prefix);
        more && pages.size() < limit;
        more = next(places, prefix)) {
      pages.addElements(pages.size(), first(visible(places), 1));
    }
    return pages.toIntArray();
  }

  /**
   * Visits, site by site, the pages that vote for a node, or with {@code votes} false those whose
   * links to it are no votes.
   */
  public void forEachCiter(String node, boolean votes, CiterVisitor visitor) throws IOException {
    forEachCiter(PageIndex.TARGETS, node, votes, visitor);
  }

  /** Visits, site by site, the pages of other sites that vote for any page of a site. */
  public void forEachSiteCiter(String site, CiterVisitor visitor) throws IOException {
    forEachCiter(PageIndex.TARGET_SITES, site, true, visitor);
  }

  /** How many other sites, or other owners, vote for any page of a site, up to a limit. */
  public int countCiters(String site, boolean owners, int limit) throws IOException {
    BytesRef own =
        PageIndex.linkTerm(
            NodeKey.of(site), true, NodeKey.of(owners ? nodeMapping.ownerOf(site) : site));
    BytesRef prefix = new BytesRef(own.bytes, 0, own.length - Long.BYTES);
    TermsEnum citers = terms(owners ? PageIndex.TARGET_OWNERS : PageIndex.TARGET_SITES);
    int count = 0;
    for (boolean more = seek(citers, prefix); more && count < limit; more = next(citers, prefix)) {
      count += citers.term().equals(own) || countVisible(citers) == 0 ? 0 : 1;
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, stored);
  }

  private void forEachCiter(String field, String target, boolean votes, CiterVisitor visitor)
      throws IOException {
    BytesRef prefix = PageIndex.linkTerm(NodeKey.of(target), votes, 0);
    prefix.length -= Long.BYTES;
    TermsEnum sites = terms(field);

    for (boolean more = seek(sites, prefix); more; more = next(sites, prefix)) {
      BytesRef term = sites.term();
      int count = countVisible(sites);
      if (count > 0) {
        visitor.visit(
            ByteBuffer.wrap(term.bytes).getLong(term.offset + prefix.length),
            count,
            visible(sites));
      }
    }
  }

  private void forEachValue(String field, int[] pages, ValueVisitor<ByteBuffer> visitor)
      throws IOException {
    BinaryDocValues values = MultiDocValues.getBinaryValues(reader, field);
    for (int page : pages) {
      values.advanceExact(page);
      visitor.visit(page, wrap(values.binaryValue()));
    }
  }

  private LeafReaderContext segmentOf(int page) {
    return reader.leaves().get(ReaderUtil.subIndex(page, reader.leaves()));
  }

  private static ByteBuffer wrap(BytesRef value) {
    return ByteBuffer.wrap(value.bytes, value.offset, value.length);
  }

  private int count(String field, BytesRef term) throws IOException {
    TermsEnum found = terms(field);
    return found.seekExact(term) ? countVisible(found) : 0;
  }

  /**
   * The pages that have the current term, and are not left out. They are good until the next call.
   */
  private DocIdSetIterator visible(TermsEnum term) throws IOException {
    postings = term.postings(postings, PostingsEnum.NONE);
    return new FilteredDocIdSetIterator(postings) {
      @Override
      protected boolean match(int page) {
        return !hidden.get(page);
      }
    };
  }

  private int countVisible(TermsEnum term) throws IOException {
    return hidden.isEmpty() ? term.docFreq() : first(visible(term), Integer.MAX_VALUE).length;
  }

  private TermsEnum terms(String field) throws IOException {
    TermsEnum known = terms.get(field);
    if (known == null) {
      Terms all = MultiTerms.getTerms(reader, field);
      known = all == null ? TermsEnum.EMPTY : all.iterator();
      terms.put(field, known);
    }
    return known;
  }

  static boolean seek(TermsEnum terms, BytesRef prefix) throws IOException {
    return terms.seekCeil(prefix) != TermsEnum.SeekStatus.END
        && StringHelper.startsWith(terms.term(), prefix);
  }

  static boolean next(TermsEnum terms, BytesRef prefix) throws IOException {
    return terms.next() != null && StringHelper.startsWith(terms.term(), prefix);
  }

  /** At most so many of some pages. */
  public static int[] first(DocIdSetIterator pages, int limit) throws IOException {
    IntArrayList first = new IntArrayList();
    while (first.size() < limit && pages.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      first.add(pages.docID());
    }
    return first.toIntArray();
  }
}
