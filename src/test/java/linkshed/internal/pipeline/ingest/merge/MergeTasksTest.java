package linkshed.internal.pipeline.ingest.merge;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import linkshed.avro.CaptureKind;
import linkshed.avro.CaptureNote;
import linkshed.avro.LinkBatch;
import linkshed.avro.NameAlias;
import linkshed.avro.NameChunk;
import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.avro.PageLanguage;
import linkshed.avro.PageLayout;
import linkshed.avro.PageVerdict;
import linkshed.avro.ReadReceipt;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.task.NoParameters;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.LineZones;
import linkshed.internal.formats.input.LinkBatchBuilder;
import linkshed.internal.formats.input.PageMarkup;
import linkshed.internal.formats.input.Zone;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.math.relevance.MinHash;
import linkshed.internal.pipeline.ingest.furniture.PageHashes;
import linkshed.internal.records.CaptureSpan;
import linkshed.internal.records.CapturedUrl;
import linkshed.internal.records.MergeableNames;
import linkshed.internal.records.MirrorLinks;
import linkshed.internal.records.PageIdentity;
import linkshed.internal.records.PageOrigin;
import linkshed.internal.records.PageOutline;
import linkshed.internal.records.PageReferences;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Tasks;
import org.apache.avro.Schema;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.Writable;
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
    PageLanguage.getClassSchema(),
    PageOrigin.getClassSchema(),
    CaptureSpan.getClassSchema(),
    CapturedUrl.getClassSchema(),
    PageIdentity.getClassSchema(),
    MergeableNames.getClassSchema(),
    MirrorLinks.getClassSchema()
  };
  private static final NullWritable NONE = NullWritable.get();
  private static final InputScope ALL = InputScope.of(new Configuration(false));

  private static final NoParameters NO_PARAMETERS = new NoParameters();
  private static final RedirectChainJob.Parameters FIRST_ROUND =
      new RedirectChainJob.Parameters(Aliases.AUTO, Platforms.BUILT_IN, false);

  @Rule public final TemporaryFolder folder = OddFolder.rule();

  private JobOutput read() {
    return Tasks.output(folder.getRoot());
  }

  private AliasLookupJob.Parameters lookup() {
    return new AliasLookupJob.Parameters(
        read(),
        read().set("redirects", NameAlias.class),
        read().set("verdicts", PageVerdict.class),
        read().set("mirrors", MirrorLinks.class),
        Aliases.AUTO,
        Platforms.BUILT_IN,
        1);
  }

  private <T extends SpecificRecord> RecordSet<T> store(String set, Class<T> type, List<T> records)
      throws IOException {
    return read().set(set, type).write(records);
  }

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

  private static List<Text> textKeys(List<? extends Pair<Writable, ?>> output) {
    return keys(output).stream().map(Text.class::cast).toList();
  }

  private static <K> List<K> keys(List<? extends Pair<K, ?>> output) {
    return output.stream().map(Pair::getFirst).toList();
  }

  @Test
  public void revisitMapperPutsOriginalsFirst() throws IOException {
    List<Text> keys =
        textKeys(
            Tasks.mapper(new ResolveRevisitsJob.RevisitMapper(), NO_PARAMETERS, SCHEMAS)
                .withInput(new AvroKey<>(note(CaptureKind.PAGE, "a", 1500, "x", 0)), NONE)
                .withInput(new AvroKey<>(note(CaptureKind.REVISIT, "a", 1000, "x", 0)), NONE)
                .run());
    assertEquals(
        List.of("digest x", "a", "digest x", "a"), keys.stream().map(GroupKey::group).toList());
    assertTrue(keys.get(0).compareTo(keys.get(2)) < 0 && keys.get(1).compareTo(keys.get(3)) < 0);
  }

  @Test
  public void aRevisitTakesAnOriginalOnlyFromItsGroup() throws IOException {
    var output =
        Tasks.reducer(
                new ResolveRevisitsJob.OriginalReducer(),
                new ResolveRevisitsJob.Parameters(ALL),
                SCHEMAS)
            .withInput(
                GroupKey.of("digest x", "0"), Tasks.values(note(CaptureKind.PAGE, "a", 1, "x", 7)))
            .withInput(
                GroupKey.of("digest x", "1"),
                Tasks.values(note(CaptureKind.REVISIT, "b", 5, "x", 0)))
            .withInput(
                GroupKey.of("digest y", "1"),
                Tasks.values(note(CaptureKind.REVISIT, "c", 5, "y", 0)))
            .run();
    assertEquals(
        List.of(new CaptureNote(CaptureKind.PAGE, "b", 5L, "", "", 5L, true, 2, 0L, 0, 7)),
        Tasks.records(output, CaptureNote.class));
  }

  @Test
  public void mirrorReducerResolvesOnlyCopiesAtOtherUrls() throws IOException {
    store(
        ReadSets.REFERENCES,
        PageReferences.class,
        List.of(new PageReferences("http://a.example/", "/d/", "UTF-8", "x\n\n")));
    var output =
        Tasks.reduceBlock(
            new MirrorLinksJob.MirrorReducer(),
            0,
            List.of(
                new PageVerdict(0, 0, "", 0L),
                new PageVerdict(0, 0, "http://a.example/", 1L),
                new PageVerdict(0, 0, "http://b.example/", 1L)),
            new MirrorLinksJob.Parameters(read(), null, ALL),
            SCHEMAS);
    assertEquals(
        List.of(new MirrorLinks(0, 0, "http://b.example/", List.of("http://b.example/d/x", ""))),
        Tasks.records(output, MirrorLinks.class));
  }

  @Test
  public void urlMapperKeysByUrl() throws IOException {
    var driver =
        Tasks.mapper(new BestCaptureJob.UrlMapper(), new BestCaptureJob.Parameters(ALL), SCHEMAS)
            .withInput(new AvroKey<>(note(CaptureKind.PAGE, "a", 1, "", 0)), NONE);
    assertEquals(List.of(new Text("a")), keys(driver.run()));
  }

  @Test
  public void bestCaptureReducerDropsOlderPagesAndOlderRedirects() throws IOException {
    var output =
        Tasks.reducer(
                new BestCaptureJob.BestCaptureReducer(),
                new BestCaptureJob.Parameters(ALL),
                SCHEMAS)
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
        Tasks.mapper(new RedirectChainJob.HopMapper(), FIRST_ROUND, SCHEMAS)
            .withInput(new AvroKey<>(new NameAlias("a", "b", false)), NONE)
            .withInput(new AvroKey<>(new NameAlias("c", "d", true)), NONE)
            .run();
    assertEquals(List.of("a", "b", "c"), textKeys(output).stream().map(GroupKey::group).toList());
  }

  @Test
  public void hopReducerJumpsAndSeesLoops() throws IOException {
    var output =
        Tasks.reducer(new RedirectChainJob.HopReducer(), FIRST_ROUND, SCHEMAS)
            .withInput(GroupKey.of("b", "0"), Tasks.values(new NameAlias("b", "c", false)))
            .withInput(
                GroupKey.of("b", "1"),
                Tasks.values(new NameAlias("a", "b", false), new NameAlias("c", "b", false)))
            .withInput(GroupKey.of("e", "1"), Tasks.values(new NameAlias("d", "e", false)))
            .run();
    assertEquals(
        List.of(
            new NameAlias("a", "c", false),
            new NameAlias("c", "", true),
            new NameAlias("d", "e", true)),
        Tasks.records(output, NameAlias.class));
  }

  @Test
  public void nameMapperAsksOnceForEachNameOfABatch() throws IOException {
    store(IngestOutput.LINKS, LinkBatch.class, List.of(batch("x", "y"), batch("z", "z")));
    store(
        "redirects",
        NameAlias.class,
        List.of(new NameAlias("a", "b", true), new NameAlias("loop", "", true)));
    for (String set : List.of(IngestOutput.LINKS, "redirects")) {
      Files.move(
          new File(folder.getRoot(), set + "-00000.avro").toPath(),
          new File(folder.getRoot(), set + "-00003.avro").toPath());
    }

    var output = Tasks.mapBlock(new AliasLookupJob.NameMapper(), 3, lookup(), SCHEMAS);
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
        Tasks.reducer(new AliasLookupJob.LookupReducer(), lookup(), SCHEMAS)
            .withInput(
                ShuffleKey.to(0, 0),
                Tasks.values(
                    chunk(-1, -2, "1 3", "b d"), chunk(2, 5, "7 3", ""), chunk(2, 6, "8", "")))
            .run();
    assertEquals(List.of(chunk(2, 5, "3", "d")), Tasks.records(output, NameChunk.class));
  }

  @Test
  public void rewriteReducerAppliesEachBatchsChanges() throws IOException {
    store(
        IngestOutput.LINKS,
        LinkBatch.class,
        List.of(batch("1", "2"), batch("a", "old"), batch("2", "3")));
    Page page = new Page("a", 1L, "T", "text", List.of(new Outlink("old", "x")));
    store(IngestOutput.PAGES, Page.class, List.of(page));
    PageMarkup markup =
        new PageMarkup(
            LineZones.allMain(),
            List.of(new PageMarkup.LinkPlace(0, Zone.MAIN)),
            "",
            "",
            new PageReferences());
    store(
        PageHashes.SET,
        PageOutline.class,
        List.of(PageHashes.of(page, markup, Platforms.BUILT_IN.sites(), new MinHash())));
    var output =
        Tasks.reduceBlock(
            new RewriteJob.RewriteReducer(),
            0,
            List.of(
                new PageVerdict(0, 0, "", 1L),
                new ReadReceipt(0, List.of(1)),
                new PageVerdict(0, 0, "copy", 9L),
                chunk(0, 0, "1 2", "one two"),
                chunk(0, 1, "old", "new"),
                chunk(0, 2, "2 3", "two three")),
            new RewriteJob.Parameters(read(), null, ALL),
            SCHEMAS);
    assertEquals(
        List.of(new Page("copy", 9L, "T", "text", List.of(new Outlink("new", "x")))),
        Tasks.records(output, Page.class));
    assertEquals(
        List.of(batch("one", "two"), batch("two", "three"), batch("copy", "new")),
        Tasks.records(output, LinkBatch.class));
  }

  @Test
  public void lookupReducerGivesUncapturedSpellingsOneName() throws IOException {
    var output =
        Tasks.reducer(new AliasLookupJob.LookupReducer(), lookup(), SCHEMAS)
            .withInput(
                ShuffleKey.to(0, 0),
                Tasks.<SpecificRecord>values(
                    new MergeableNames(
                        chunk(
                            0,
                            0,
                            "http://a.example/index.html https://a.example/?utm_source=x",
                            ""),
                        Collections.nCopies(2, "a.example".hashCode()))))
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

  @Test
  public void lookupReducerMergesNoNamesWhoseKeysOnlyShareAHashCode() throws IOException {
    var output =
        Tasks.reducer(new AliasLookupJob.LookupReducer(), lookup(), SCHEMAS)
            .withInput(
                ShuffleKey.to(0, 0),
                Tasks.<SpecificRecord>values(
                    new MergeableNames(
                        chunk(0, 0, "http://a.example/Aa http://a.example/BB", ""),
                        List.of("a.example/Aa".hashCode(), "a.example/BB".hashCode()))))
            .run();
    assertEquals(List.of(), Tasks.records(output, NameChunk.class));
  }

  private static LinkBatch batch(String source, String target) {
    LinkBatchBuilder batch = new LinkBatchBuilder();
    batch.link(batch.node(source), batch.node(target), 1);
    return batch.build();
  }
}
