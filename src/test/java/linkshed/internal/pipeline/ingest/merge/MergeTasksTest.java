package linkshed.internal.pipeline.ingest.merge;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import linkshed.avro.CaptureKind;
import linkshed.avro.CaptureNote;
import linkshed.avro.LinkBatch;
import linkshed.avro.NameAlias;
import linkshed.avro.NameChunk;
import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.avro.PageLayout;
import linkshed.avro.PageVerdict;
import linkshed.avro.ReadReceipt;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.formats.input.LinkBatchBuilder;
import linkshed.internal.formats.input.PageMarkup;
import linkshed.internal.math.relevance.MinHash;
import linkshed.internal.pipeline.ingest.furniture.PageHashes;
import linkshed.internal.records.CapturedUrl;
import linkshed.internal.records.MergeableNames;
import linkshed.internal.records.MirrorLinks;
import linkshed.internal.records.PageIdentity;
import linkshed.internal.records.PageOutline;
import linkshed.internal.records.PageReferences;
import linkshed.internal.testing.Tasks;
import org.apache.avro.Schema;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mrunit.types.Pair;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class MergeTasksTest {
  private static final Schema[] SCHEMAS = {
    CaptureNote.getClassSchema(),
    PageVerdict.getClassSchema(),
    NameAlias.getClassSchema(),
    NameChunk.getClassSchema(),
    ReadReceipt.getClassSchema(),
    LinkBatch.getClassSchema(),
    Page.getClassSchema(),
    PageLayout.getClassSchema(),
    CapturedUrl.getClassSchema(),
    PageIdentity.getClassSchema(),
    MergeableNames.getClassSchema(),
    MirrorLinks.getClassSchema()
  };
  private static final NullWritable NONE = NullWritable.get();

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static CaptureNote note(
      CaptureKind kind, String url, long time, String digest, int ordinal) {
    return new CaptureNote(
        kind,
        url,
        time,
        digest,
        kind == CaptureKind.REDIRECT ? "http://elsewhere.example/" : "",
        time,
        true,
        0,
        0L,
        0,
        ordinal);
  }

  private static NameChunk chunk(int task, int batch, String names, String replacements) {
    return new NameChunk(
        task,
        batch,
        List.of(names.split(" ")),
        replacements.isEmpty() ? List.of() : List.of(replacements.split(" ")));
  }

  private static <K> List<K> keys(List<? extends Pair<K, ?>> output) {
    return output.stream().map(Pair::getFirst).toList();
  }

  @Test
  public void revisitMapperPutsOriginalsFirst() throws IOException {
    List<Text> keys =
        keys(
            Tasks.mapper(new RevisitMapper(), SCHEMAS)
                .withInput(new AvroKey<>(note(CaptureKind.PAGE, "a", 1500, "x", 0)), NONE)
                .withInput(new AvroKey<>(note(CaptureKind.REVISIT, "a", 1000, "x", 0)), NONE)
                .run());
    assertEquals(
        List.of("digest x", "a", "digest x", "a"), keys.stream().map(SubjectKey::subject).toList());
    assertTrue(keys.get(0).compareTo(keys.get(2)) < 0 && keys.get(1).compareTo(keys.get(3)) < 0);
  }

  @Test
  public void revisitReducerLendsOnlyWithinASubject() throws IOException {
    var output =
        Tasks.reducer(new RevisitReducer(), SCHEMAS)
            .withInput(
                SubjectKey.of("digest x", "0"),
                Tasks.values(note(CaptureKind.PAGE, "a", 1, "x", 7)))
            .withInput(
                SubjectKey.of("digest x", "1"),
                Tasks.values(note(CaptureKind.REVISIT, "b", 5, "x", 0)))
            .withInput(
                SubjectKey.of("digest y", "1"),
                Tasks.values(note(CaptureKind.REVISIT, "c", 5, "y", 0)))
            .run();
    assertEquals(
        List.of(new CaptureNote(CaptureKind.PAGE, "b", 5L, "", "", 5L, true, 2, 0L, 0, 7)),
        Tasks.records(output, CaptureNote.class));
  }

  @Test
  public void mirrorReducerResolvesOnlyCopiesAtOtherUrls() throws IOException {
    var driver = Tasks.reducer(new MirrorReducer(), SCHEMAS);
    Path read = new Path(folder.getRoot().toURI());
    Records.write(
        Tasks.conf(),
        Records.part(read, ReadSets.REFERENCES, 0),
        PageReferences.class,
        List.of(new PageReferences("http://a.example/", "/d/", "UTF-8", "x\n\n")));
    driver.getConfiguration().set(MergeJobs.READ, read.toString());
    driver.withInput(
        ShuffleKey.to(0, 0),
        Tasks.values(
            new PageVerdict(0, 0, "", 0L),
            new PageVerdict(0, 0, "http://a.example/", 1L),
            new PageVerdict(0, 0, "http://b.example/", 1L)));
    assertEquals(
        List.of(new MirrorLinks(0, 0, "http://b.example/", List.of("http://b.example/d/x", ""))),
        Tasks.records(driver.run(), MirrorLinks.class));
  }

  @Test
  public void choiceMapperKeysByUrl() throws IOException {
    var driver =
        Tasks.mapper(new ChoiceMapper(), SCHEMAS)
            .withInput(new AvroKey<>(note(CaptureKind.PAGE, "a", 1, "", 0)), NONE);
    assertEquals(List.of(new Text("a")), keys(driver.run()));
  }

  @Test
  public void choiceReducerDropsOlderPagesAndOlderRedirects() throws IOException {
    var output =
        Tasks.reducer(new ChoiceReducer(), SCHEMAS)
            .withInput(
                new Text("a"),
                Tasks.values(
                    note(CaptureKind.PAGE, "a", 2, "", 0),
                    note(CaptureKind.PAGE, "a", 1, "", 1),
                    note(CaptureKind.REDIRECT, "a", 2, "", 0)))
            .withInput(
                new Text("b"),
                Tasks.values(
                    note(CaptureKind.PAGE, "b", 1, "", 2),
                    note(CaptureKind.REDIRECT, "b", 2, "", 0)))
            .run();
    assertEquals(List.of(new PageVerdict(0, 1, "", 1L)), Tasks.records(output, PageVerdict.class));
    assertEquals(
        List.of(new NameAlias("b", "http://elsewhere.example/", false)),
        Tasks.records(output, NameAlias.class));
  }

  @Test
  public void hopMapperAsksOnlyForUnsettledRedirects() throws IOException {
    var output =
        Tasks.mapper(new HopMapper(), SCHEMAS)
            .withInput(new AvroKey<>(new NameAlias("a", "b", false)), NONE)
            .withInput(new AvroKey<>(new NameAlias("c", "d", true)), NONE)
            .run();
    assertEquals(List.of("a", "b", "c"), keys(output).stream().map(SubjectKey::subject).toList());
  }

  @Test
  public void hopReducerJumpsAndSeesLoops() throws IOException {
    var output =
        Tasks.reducer(new HopReducer(), SCHEMAS)
            .withInput(SubjectKey.of("b", "0"), Tasks.values(new NameAlias("b", "c", false)))
            .withInput(
                SubjectKey.of("b", "1"),
                Tasks.values(new NameAlias("a", "b", false), new NameAlias("c", "b", false)))
            .withInput(SubjectKey.of("e", "1"), Tasks.values(new NameAlias("d", "e", false)))
            .run();
    assertEquals(
        List.of(
            new NameAlias("a", "c", false),
            new NameAlias("c", "", true),
            new NameAlias("d", "e", true)),
        Tasks.records(output, NameAlias.class));
  }

  @Test
  public void lookupMapperAsksOnceForEachNameOfABatch() throws IOException {
    var driver = Tasks.mapper(new LookupMapper(), SCHEMAS);
    Configuration conf = driver.getConfiguration();
    Path read = new Path(folder.getRoot().toURI());
    conf.set(MergeJobs.READ, read.toString());
    conf.set(LookupMapper.REDIRECTS, read + "/redirects");
    conf.set(LookupMapper.MIRRORS, read + "/mirrors");
    conf.set(LookupMapper.VERDICTS, read + "/verdicts");
    Records.write(
        conf,
        Records.part(read, "redirects", 3),
        NameAlias.class,
        List.of(new NameAlias("a", "b", true), new NameAlias("loop", "", true)));
    Records.write(
        conf,
        Records.part(read, IngestOutput.LINKS, 3),
        LinkBatch.class,
        List.of(batch("x", "y"), batch("z", "z")));
    var output = driver.withInput(new IntWritable(3), NONE).run();
    assertEquals(
        List.of(
            chunk(3, 0, "x y", ""),
            chunk(3, 1, "z", ""),
            new NameChunk(-1, -1, List.of("a", "loop"), List.of("b", ""))),
        Tasks.records(output, NameChunk.class));
    assertEquals(
        List.of(ShuffleKey.to(0, 1), ShuffleKey.to(0, 1), ShuffleKey.to(0, 0)), keys(output));
  }

  @Test
  public void lookupReducerAnswersOnlyForAliases() throws IOException {
    var output =
        Tasks.reducer(new LookupReducer(), SCHEMAS)
            .withInput(
                ShuffleKey.to(0, 0),
                Tasks.values(
                    chunk(-1, -1, "1 3", "b d"), chunk(2, 5, "7 3", ""), chunk(2, 6, "8", "")))
            .run();
    assertEquals(List.of(chunk(2, 5, "3", "d")), Tasks.records(output, NameChunk.class));
  }

  @Test
  public void changeMapperRoutesByTaskAndBatch() throws IOException {
    var output =
        Tasks.mapper(new ChangeMapper(), SCHEMAS)
            .withInput(new AvroKey<>(chunk(2, 5, "c", "d")), NONE)
            .withInput(new AvroKey<>(new PageVerdict(1, 0, "", 0L)), NONE)
            .withInput(new AvroKey<>(new ReadReceipt(3, List.of(0))), NONE)
            .run();
    assertEquals(
        List.of(ShuffleKey.to(2, 6), ShuffleKey.to(1, 0), ShuffleKey.to(3, 0)), keys(output));
  }

  @Test
  public void rewriteReducerAppliesEachBatchsChanges() throws IOException {
    var driver = Tasks.reducer(new RewriteReducer(), SCHEMAS);
    Configuration conf = driver.getConfiguration();
    Path read = new Path(folder.getRoot().toURI());
    conf.set(MergeJobs.READ, read.toString());
    Records.write(
        conf,
        Records.part(read, IngestOutput.LINKS, 0),
        LinkBatch.class,
        List.of(batch("1", "2"), batch("a", "old"), batch("2", "3")));
    Page page = new Page("a", 1L, "T", "text", List.of(new Outlink("old", "x")));
    Records.write(conf, Records.part(read, IngestOutput.PAGES, 0), Page.class, List.of(page));
    PageMarkup markup =
        new PageMarkup(
            new BitSet(), List.of(new PageMarkup.LinkPlace(0, false)), "", new PageReferences());
    Records.write(
        conf,
        Records.part(read, PageHashes.SET, 0),
        PageOutline.class,
        List.of(PageHashes.of(page, markup, new MinHash())));
    var output =
        driver
            .withInput(
                ShuffleKey.to(0, 0),
                Tasks.<SpecificRecord>values(
                    new PageVerdict(0, 0, "", 1L),
                    new ReadReceipt(0, List.of(1)),
                    new PageVerdict(0, 0, "copy", 9L),
                    chunk(0, 0, "1 2", "one two"),
                    chunk(0, 1, "old", "new"),
                    chunk(0, 2, "2 3", "two three")))
            .run();
    assertEquals(
        List.of(new Page("copy", 9L, "T", "text", List.of(new Outlink("new", "x")))),
        Tasks.records(output, Page.class));
    assertEquals(
        List.of(batch("one", "two"), batch("two", "three"), batch("copy", "new")),
        Tasks.records(output, LinkBatch.class));
  }

  private static PageIdentity identity(String url, int ordinal, String canonical, int firstWord) {
    MinHash sketch = new MinHash();
    IntStream.range(firstWord, firstWord + 100).forEach(sketch::add);
    return new PageIdentity(url, 0, ordinal, canonical, 1, sketch.pack());
  }

  @Test
  public void spellingMapperSendsAPageToItsCanonicalAndAfterIt() throws IOException {
    List<Text> keys =
        keys(
            Tasks.mapper(new SpellingMapper(), SCHEMAS)
                .withInput(
                    new AvroKey<>(identity("http://a.example/print", 0, "http://a.example/x", 0)),
                    NONE)
                .withInput(new AvroKey<>(identity("https://www.a.example/x/", 1, "", 0)), NONE)
                .run());
    assertEquals(
        List.of("a.example/x", "a.example/x"), keys.stream().map(SubjectKey::subject).toList());
    assertTrue(keys.get(1).compareTo(keys.get(0)) < 0);
  }

  @Test
  public void spellingReducerMergesOnlyPagesThatAreAlike() throws IOException {
    var output =
        Tasks.reducer(new SpellingReducer(), SCHEMAS)
            .withInput(
                SubjectKey.of("a.example", "1"),
                Tasks.<SpecificRecord>values(
                    identity("https://a.example/", 0, "", 0),
                    identity("http://a.example/", 1, "", 3),
                    identity("http://www.a.example/", 2, "", 500)))
            .run();
    assertEquals(List.of(new PageVerdict(0, 1, "", 0L)), Tasks.records(output, PageVerdict.class));
    assertEquals(
        List.of(
            new NameAlias("https://a.example/", "https://a.example/", true),
            new NameAlias("http://a.example/", "https://a.example/", true),
            new NameAlias("http://www.a.example/", "http://www.a.example/", true),
            new NameAlias("a.example", "https://a.example/", true)),
        Tasks.records(output, NameAlias.class));
  }

  @Test
  public void lookupReducerGivesUncapturedSpellingsOneName() throws IOException {
    var output =
        Tasks.reducer(new LookupReducer(), SCHEMAS)
            .withInput(
                ShuffleKey.to(0, 0),
                Tasks.<SpecificRecord>values(
                    new MergeableNames(
                        chunk(
                            0,
                            0,
                            "http://a.example/index.html https://a.example/?utm_source=x",
                            ""))))
            .run();
    assertEquals(
        List.of(
            chunk(
                0,
                0,
                "http://a.example/index.html https://a.example/?utm_source=x",
                "https://a.example/ https://a.example/")),
        Tasks.records(output, NameChunk.class));
  }

  private static LinkBatch batch(String source, String target) {
    LinkBatchBuilder batch = new LinkBatchBuilder();
    batch.link(batch.node(source), batch.node(target), 1);
    return batch.build();
  }
}
