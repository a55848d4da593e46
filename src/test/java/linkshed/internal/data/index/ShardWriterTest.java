package linkshed.internal.data.index;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.avro.PageLanguage;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Tasks;
import linkshed.internal.text.LanguageAnalyzer;
import org.apache.hadoop.fs.Path;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Compares a shard of several segments with what Lucene's own writer makes of the same text. */
public class ShardWriterTest {
  private static final LanguageAnalyzer ENGLISH = LanguageAnalyzer.of("en");

  @Rule public final TemporaryFolder temp = OddFolder.rule();
  private final Random random = new Random(5);
  private final List<Page> pages = new ArrayList<>();
  private StoredIndex stored;
  private Directory shard;

  /** A few words are common, and most are rare. */
  private String word() {
    return "w" + (int) Math.pow(3000, random.nextDouble());
  }

  @Before
  public void writeAShard() throws IOException {
    for (int i = 0; i < 400; i++) {
      String text =
          Stream.generate(() -> random.nextInt(9) == 0 ? "the" : word())
              .limit(random.nextInt(200))
              .collect(Collectors.joining(" "));
      pages.add(
          new Page(
              "http://a.example/" + i,
              (long) i,
              "",
              text,
              List.of(
                  new Outlink("http://b.example/" + i % 7, "b"),
                  new Outlink("http://b.example/" + i % 7, "again"))));
    }
    RecordSet<Page> set = Tasks.store(temp.getRoot(), StoredPages.PAGES, Page.class, pages);
    set.sibling(StoredPages.LANGUAGES, PageLanguage.class)
        .write(Collections.nCopies(pages.size(), new PageLanguage("en")));
    Path shards = new Path(temp.newFolder().toURI());
    Path folder = new Path(shards, PageIndex.SHARD_PREFIX + 0);
    folder.getFileSystem(set.conf()).mkdirs(folder);
    shard = new HadoopDirectory(set.conf(), folder);
    try (ShardWriter writer = new ShardWriter(shard, NodeMapping.PAGES, 300_000)) {
      new StoredPages(set, Furniture.DISCOUNT).forEachLocated(0, 1, writer::add);
    }
    stored = new StoredIndex(shards, set, NodeMapping.PAGES, LeftOut.NONE);
  }

  @Test
  public void luceneFindsItSoundAndScoresItAsItsOwn() throws IOException {
    try (CheckIndex check = new CheckIndex(shard)) {
      CheckIndex.Status status = check.checkIndex();
      assertTrue(status.clean && status.numSegments > 1);
    }
    Directory reference = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(reference, new IndexWriterConfig(ENGLISH))) {
      for (Page page : pages) {
        writer.addDocument(List.of(new TextField(PageIndex.TEXT, page.getText(), Field.Store.NO)));
      }
    }
    try (CrawlIndex index = stored.open();
        IndexReader own = DirectoryReader.open(reference)) {
      for (int trial = 0; trial < 300; trial++) {
        Query query =
            trial % 2 == 0
                ? new TermQuery(new Term(PageIndex.TEXT, "en:" + word()))
                : new PhraseQuery(PageIndex.TEXT, "en:" + word(), "en:" + word());
        assertEquals(hits(own, query), hits(index.reader(), query));
      }
    }
  }

  private static List<String> hits(IndexReader reader, Query query) throws IOException {
    return Stream.of(new IndexSearcher(reader).search(query, 400).scoreDocs)
        .map(hit -> hit.doc + " " + hit.score)
        .toList();
  }

  @Test
  public void eachPageComesBackWithItsTextItsBagAndItsLinks() throws IOException {
    NameTable stems = new NameTable();
    try (CrawlIndex index = stored.open()) {
      index.forEachBag(
          IntStream.range(0, pages.size()).toArray(),
          stems,
          (page, bag) -> {
            String text = pages.get(page).getText();
            assertEquals(text, index.page(page).text());
            assertEquals(
                Stream.of(text.split(" "))
                    .filter(word -> word.startsWith("w"))
                    .collect(Collectors.groupingBy(word -> word, Collectors.summingInt(word -> 1))),
                IntStream.of(bag.terms())
                    .boxed()
                    .collect(Collectors.toMap(stems::name, bag::count)));
          });
      List<Integer> citers = new ArrayList<>();
      index.forEachCiter("http://b.example/1", true, (site, count, found) -> citers.add(count));
      assertEquals(List.of(57), citers);
    }
  }
}
