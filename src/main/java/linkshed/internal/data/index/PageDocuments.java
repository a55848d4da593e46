package linkshed.internal.data.index;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.PageParts;
import linkshed.internal.formats.urls.Sites;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.text.LanguageAnalyzer;
import linkshed.internal.text.Lines;
import linkshed.internal.text.TermBag;
import linkshed.internal.text.TermSequence;
import linkshed.internal.text.Vocabulary;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.util.BytesRef;

/** Makes a page's Lucene document, with the fields of {@link PageIndex}. */
public final class PageDocuments {

  /** About a dozen words on each side of an anchor speak of its target. */
  private static final int CONTEXT_CHARS = 90;

  private static final int MAX_REMEMBERED = 200_000;

  private record Target(long node, long site) {}

  private final NodeMapping nodeMapping;
  private final Map<String, Target> targets = new HashMap<>();
  private final TermBag bag = new TermBag();
  private Vocabulary vocabulary = new Vocabulary();

  public PageDocuments(NodeMapping nodeMapping) {
    this.nodeMapping = nodeMapping;
  }

  /**
   * Settings that keep documents in order, so that equal hits come out the same way in every build.
   */
  public static IndexWriterConfig settings() {
    LogByteSizeMergePolicy merges = new LogByteSizeMergePolicy();
    merges.setNoCFSRatio(1);
    return new IndexWriterConfig()
        .setRAMBufferSizeMB(64)
        .setMergePolicy(merges)
        .setMergeScheduler(new SerialMergeScheduler());
  }

  public Document of(PageParts parts) throws IOException {
    if (targets.size() > MAX_REMEMBERED || vocabulary.size() > MAX_REMEMBERED) {
      targets.clear();
      vocabulary = new Vocabulary();
    }
    Page page = parts.page();
    String node = nodeMapping.nodeOf(page.getUrl());
    String site = nodeMapping.siteOf(page.getUrl());

    Document document = new Document();
    document.add(new StoredField(PageIndex.URL, page.getUrl()));
    document.add(new StoredField(PageIndex.CAPTURED, page.getCaptured()));
    document.add(
        new StringField(PageIndex.ADDRESS_KEY, AddressKey.of(page.getUrl()), Field.Store.NO));
    document.add(new NumericDocValuesField(PageIndex.NODE, NodeKey.of(node)));
    document.add(new StringField(PageIndex.NODE_TERM, PageIndex.nodeTerm(node), Field.Store.NO));
    document.add(new BinaryDocValuesField(PageIndex.NAME, new BytesRef(page.getUrl())));
    document.add(new BinaryDocValuesField(PageIndex.SITE, new BytesRef(site)));
    document.add(new StringField(PageIndex.SITE, site, Field.Store.NO));
    document.add(
        new StringField(PageIndex.PLACE, place(nodeMapping, site, page.getUrl()), Field.Store.NO));

    String anchors = addLinks(parts, NodeKey.of(node), NodeKey.of(site), document);
    addText(parts, anchors, document);
    return document;
  }

  /** Analyses each text once, for both the postings and the bag of terms. */
  private void addText(PageParts parts, String anchors, Document document) {
    Page page = parts.page();
    String text = parts.content();
    LanguageAnalyzer language = LanguageAnalyzer.of(parts.language());
    TermSequence title = vocabulary.analyse(page.getTitle(), language);
    TermSequence content = vocabulary.analyse(text, language);
    document.add(new StringField(PageIndex.LANGUAGE, parts.language(), Field.Store.YES));
    document.add(new StoredField(PageIndex.TITLE, page.getTitle()));
    document.add(new StoredField(PageIndex.TEXT, text));
    document.add(new TextField(PageIndex.TITLE, vocabulary.tokens(title)));
    document.add(new TextField(PageIndex.TEXT, vocabulary.tokens(title.followedBy(content))));
    document.add(
        new TextField(
            PageIndex.ADDRESS,
            vocabulary.tokens(vocabulary.analyse(AddressKey.words(page.getUrl()), language))));
    document.add(
        new TextField(PageIndex.ANCHORS, vocabulary.tokens(vocabulary.analyse(anchors, language))));
    bag.clear();
    title.addTo(bag);
    int titleLength = bag.length();
    content.addTo(bag);
    document.add(
        new NumericDocValuesField(
            PageIndex.LENGTH, bag.length() + (PageIndex.TITLE_WEIGHT - 1L) * titleLength));
    document.add(new BinaryDocValuesField(PageIndex.TERMS, new BytesRef(vocabulary.pack(bag))));
  }

  /**
   * Text that sorts a site's pages: the entry page, and then by depth and length. It ends with the
   * URL.
   */
  public static String place(NodeMapping nodeMapping, String site, String url) {
    int depth =
        nodeMapping.sites().isEntry(url, site)
            ? 0
            : Math.min(9, 1 + Sites.depth(nodeMapping.variants().prefixKey(url)));
    return placePrefix(site) + depth + nodeMapping.variants().sortKey(url).substring(2);
  }

  static String placePrefix(String site) {
    return Long.toHexString(NodeKey.of(site)) + " ";
  }

  /** Gives the anchors of the votes for other sites. */
  private String addLinks(PageParts parts, long node, long site, Document document) {
    Lines lines = new Lines(parts.page().getText());
    int[] starts = new int[lines.count()];
    for (int line = 1; line < starts.length; line++) {
      starts[line] =
          starts[line - 1] + (parts.furniture().get(line - 1) ? 0 : lines.length(line - 1) + 1);
    }
    VarintWriter stored = new VarintWriter();
    StringBuilder anchors = new StringBuilder();
    Set<BytesRef> nodes = new HashSet<>();
    LongSet sites = new LongOpenHashSet();
    int lastLine = -1;
    String text = "";
    for (int i = 0, from = 0; i < parts.roles().length; i++) {
      Outlink link = parts.page().getLinks().get(i);
      Target target =
          targets.computeIfAbsent(
              link.getTarget(),
              url ->
                  new Target(
                      NodeKey.of(nodeMapping.nodeOf(url)), NodeKey.of(nodeMapping.siteOf(url))));
      boolean vote = parts.roles()[i].isVote(target.site == site);
      int line = parts.linkLines()[i];
      if (line != lastLine) {
        text = parts.furniture().get(line) ? "" : lines.get(line);
        lastLine = line;
        from = 0;
      }
      int at = text.indexOf(link.getAnchor(), from);
      int start = 0;
      int end = 0;
      if (vote && at >= 0 && !text.isEmpty()) {
        from = at + link.getAnchor().length();
        start = starts[line] + wordStart(text, at - CONTEXT_CHARS, at);
        end = starts[line] + wordEnd(text, from + CONTEXT_CHARS, from);
      }
      new IndexedLink(link.getTarget(), link.getAnchor(), vote, target.site != site, start, end)
          .write(stored);
      if (target.node != node) {
        nodes.add(PageIndex.linkTerm(target.node, vote, site));
      }
      if (vote && target.site != site) {
        sites.add(target.site);
        anchors.append(link.getAnchor()).append('\n');
      }
    }
    document.add(new StoredField(PageIndex.LINKS, stored.toArray()));

    nodes.forEach(term -> document.add(new StringField(PageIndex.TARGETS, term, Field.Store.NO)));
    addCitedSites(sites, site, NodeKey.of(nodeMapping.ownerOf(parts.page().getUrl())), document);
    return anchors.toString();
  }

  private static void addCitedSites(LongSet cited, long site, long owner, Document document) {
    for (long target : cited.toLongArray()) {
      document.add(
          new StringField(
              PageIndex.TARGET_SITES, PageIndex.linkTerm(target, true, site), Field.Store.NO));
      document.add(
          new StringField(
              PageIndex.TARGET_OWNERS, PageIndex.linkTerm(target, true, owner), Field.Store.NO));
    }
  }

  /**
   * Cuts at a space, since half a word could match another. Chinese has no spaces, and is cut
   * anywhere.
   */
  private static int wordStart(String text, int wanted, int latest) {
    int space = wanted <= 0 ? -1 : text.indexOf(' ', wanted);
    return space >= 0 && space < latest ? space : Math.max(0, wanted);
  }

  private static int wordEnd(String text, int wanted, int earliest) {
    int space = wanted >= text.length() ? -1 : text.lastIndexOf(' ', wanted);
    return space >= earliest ? space : Math.min(text.length(), wanted);
  }
}
