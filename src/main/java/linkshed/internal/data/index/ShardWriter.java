package linkshed.internal.data.index;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import linkshed.avro.Outlink;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.PageParts;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.text.LanguageAnalyzer;
import linkshed.internal.text.TermBag;
import linkshed.internal.text.TermSequence;
import linkshed.internal.text.Vocabulary;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.BytesRef;

/** Writes pages to one shard, with the fields of {@link PageIndex}. */
public final class ShardWriter implements Closeable {
  private static final int MAX_TARGETS = 200_000;

  /** No phrase matches across so many empty positions, from the title into the text. */
  private static final int GAP = 10;

  private record Target(long node, long site) {}

  private final Directory shard;
  private final IndexWriter writer;
  private final NodeMapping nodeMapping;
  private final long memoryBytes;
  private final Map<String, Target> targets = new HashMap<>();
  private final TermBag bag = new TermBag();
  private final BagWriter bags = new BagWriter();
  private Vocabulary vocabulary = new Vocabulary();
  private SegmentBuffer segment = new SegmentBuffer(vocabulary.terms());

  /**
   * @param memoryBytes about the most to hold before a segment is written
   */
  public ShardWriter(Directory shard, NodeMapping nodeMapping, long memoryBytes)
      throws IOException {
    this.shard = shard;
    this.nodeMapping = nodeMapping;
    this.memoryBytes = memoryBytes;
    // This policy keeps pages in order, so that equal hits come out the same way in every build.
    LogByteSizeMergePolicy merges = new LogByteSizeMergePolicy();
    merges.setNoCFSRatio(1);
    writer =
        new IndexWriter(
            shard,
            new IndexWriterConfig()
                .setMergePolicy(merges)
                .setMergeScheduler(new SerialMergeScheduler()));
  }

  public void add(StoredPages.Located located) throws IOException {
    PageParts parts = located.parts();
    String url = parts.page().getUrl();
    String node = nodeMapping.nodeOf(url);
    String site = nodeMapping.siteOf(url);
    Document document = new Document();
    document.add(new StringField(PageIndex.ADDRESS_KEY, AddressKey.of(url), Field.Store.NO));
    document.add(new NumericDocValuesField(PageIndex.NODE, NodeKey.of(node)));
    document.add(new StringField(PageIndex.NODE_TERM, PageIndex.nodeTerm(node), Field.Store.NO));
    document.add(new BinaryDocValuesField(PageIndex.NAME, new BytesRef(url)));
    document.add(new BinaryDocValuesField(PageIndex.SITE, new BytesRef(site)));
    document.add(new StringField(PageIndex.SITE, site, Field.Store.NO));
    document.add(
        new StringField(PageIndex.PLACE, PageIndex.place(nodeMapping, site, url), Field.Store.NO));
    document.add(new StringField(PageIndex.LANGUAGE, parts.language(), Field.Store.NO));
    int[] links = addLinks(parts, NodeKey.of(node), NodeKey.of(site));
    PageEntry entry = new PageEntry(located.location(), parts.language(), parts.furniture(), links);
    document.add(new BinaryDocValuesField(PageIndex.ENTRY, new BytesRef(entry.pack())));
    addText(parts, document);
    segment.endPage(document);
    if (segment.bytes() + vocabulary.memoryBytes() > memoryBytes) {
      segment.flush(writer);
      if (vocabulary.memoryBytes() > memoryBytes / 2) {
        vocabulary = new Vocabulary();
        bags.forgetTerms();
      }
      segment = new SegmentBuffer(vocabulary.terms());
    }
  }

  /** Analyses each text once, for both the postings and the bag of terms. */
  private void addText(PageParts parts, Document document) {
    LanguageAnalyzer language = LanguageAnalyzer.of(parts.language());
    TermSequence title = vocabulary.analyse(parts.page().getTitle(), language);
    TermSequence content = vocabulary.analyse(parts.content(), language);
    segment.field(PageIndex.TITLE).add(title, 0);
    segment.field(PageIndex.TEXT).add(title, 0);
    segment.field(PageIndex.TEXT).add(content, title.end() + GAP);
    segment
        .field(PageIndex.ADDRESS)
        .add(vocabulary.analyse(AddressKey.words(parts.page().getUrl()), language), 0);
    bag.clear();
    title.addTo(bag);
    int titleLength = bag.length();
    content.addTo(bag);
    document.add(
        new NumericDocValuesField(
            PageIndex.LENGTH, bag.length() + (PageIndex.TITLE_WEIGHT - 1L) * titleLength));
    document.add(
        new BinaryDocValuesField(
            PageIndex.TERMS, new BytesRef(bags.pack(bag, vocabulary.terms()))));
  }

  /** Gives the links as a {@link PageEntry} has them. */
  private int[] addLinks(PageParts parts, long node, long site) {
    long owner = NodeKey.of(nodeMapping.ownerOf(parts.page().getUrl()));
    int[] links = new int[parts.roles().length];
    StringBuilder anchors = new StringBuilder();
    for (int i = 0; i < links.length; i++) {
      Outlink link = parts.page().getLinks().get(i);
      Target target = target(link.getTarget());
      boolean vote = parts.roles()[i].isVote(target.site == site);
      links[i] = PageEntry.link(parts.linkLines()[i], vote, target.site != site);
      if (target.node != node) {
        segment.field(PageIndex.TARGETS).add(PageIndex.linkTerm(target.node, vote, site));
      }
      if (vote && target.site != site) {
        segment.field(PageIndex.TARGET_SITES).add(PageIndex.linkTerm(target.site, true, site));
        segment.field(PageIndex.TARGET_OWNERS).add(PageIndex.linkTerm(target.site, true, owner));
        anchors.append(link.getAnchor()).append('\n');
      }
    }
    segment
        .field(PageIndex.ANCHORS)
        .add(vocabulary.analyse(anchors.toString(), LanguageAnalyzer.of(parts.language())), 0);
    return links;
  }

  private Target target(String url) {
    if (targets.size() > MAX_TARGETS) {
      targets.clear();
    }
    return targets.computeIfAbsent(
        url,
        unseen ->
            new Target(NodeKey.of(nodeMapping.nodeOf(url)), NodeKey.of(nodeMapping.siteOf(url))));
  }

  @Override
  public void close() throws IOException {
    try (writer) {
      segment.flush(writer);
      bags.writeDictionary(shard);
    }
  }
}
