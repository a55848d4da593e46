package linkshed.internal.pipeline.ingest;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import linkshed.avro.InputAccount;
import linkshed.avro.LinkBatch;
import linkshed.avro.NameAlias;
import linkshed.internal.formats.input.Cadence;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.LinkBatchBuilder;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.pipeline.ingest.merge.Aliases;
import linkshed.internal.records.Dated;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.Text;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** A period of a timeline is what a run with --from and --to makes of it. */
public class PeriodsTest {
  @Rule public final TemporaryFolder temporary = OddFolder.rule();

  @Test
  public void anArchivesPeriodsEqualTheirOwnRuns() throws IOException {
    File crawl = write("crawl.warc", crawl());
    File out = timeline(crawl, "--query", "otters", "-D", InputSplits.SPLIT_BYTES + "=1500");
    for (String year : List.of("2002", "2003")) {
      assertSameAsAlone(out, year, crawl, "--from", year, "--to", year, "--query", "otters");
    }
    assertEquals(
        List.of(
                "http://a.example/ http://far.example/x 1",
                "http://a.example/ http://a.example/more 1",
                "http://mirror.example/ http://far.example/x 1",
                "http://mirror.example/ http://mirror.example/more 1")
            .stream()
            .sorted()
            .toList(),
        Outputs.links(new File(out, "periods/2003")).stream().sorted().toList());
    assertEquals(
        List.of("", "", "", "none of the 1 page matches --query 'otters'"),
        Outputs.table(out, "timeline-periods.tsv").stream().map(row -> row.get("gap")).toList());
  }

  @Test
  public void aPageThatMovesToHttpsIsStillOneNode() throws IOException {
    StringBuilder crawl = new StringBuilder();
    for (String start : List.of("2014 http://", "2015 https://www.")) {
      String[] hosts =
          Stream.of("a", "b", "c")
              .map(host -> start.substring(5) + host + ".example/")
              .toArray(String[]::new);
      Stream.of(hosts)
          .forEach(
              host ->
                  crawl.append(
                      Warcs.page(host, start.substring(0, 4) + "-06-01", Warcs.links(hosts))));
    }
    File out = timeline(write("moved.warc", crawl.toString()));
    assertEquals(List.of(), Outputs.table(out, "timeline-events.tsv"));
    assertEquals(
        Collections.nCopies(6, "1"),
        Outputs.table(out, "timeline.tsv").stream().map(row -> row.get("community")).toList());
    assertEquals(
        3,
        Files.readString(new File(out, "timeline.gexf").toPath()).split("<node ", -1).length - 1);
  }

  @Test
  public void aLinkCountsOnceInEachPeriodOfItsSpells() throws IOException {
    File links =
        write(
            "links.csv",
            "source,target,date\na,b,\"<[2001-01-05, 2001-02-01]; [2001-03-01, 2001-04-02]>\"\nb,c,2001-05-01\nc,a,2001-11-01\nc,d,soon\n");
    File undated = write("undated.csv", "source,target\nx,a\n");
    File out =
        timeline(
            links,
            undated,
            "--every",
            "quarter",
            "--partitions",
            "2",
            "--tolerance",
            "0.1",
            "--communities",
            "none");
    assertEquals(List.of("a b 1", "x a 1"), Outputs.links(new File(out, "periods/2001-Q1")));
    assertSameAsAlone(
        out,
        "2001-Q2",
        links,
        undated,
        "--from",
        "2001-04",
        "--to",
        "2001-06",
        "--partitions",
        "2",
        "--tolerance",
        "0.1");
    assertEquals(
        "nothing was captured", Outputs.table(out, "timeline-periods.tsv").get(2).get("gap"));
    JsonNode dropped = Outputs.facts(out, "dated").get("dropped");
    assertEquals(1, dropped.get(Loss.UNDATED_LINKS.phrase()).asInt());
    assertEquals(1, dropped.get(Loss.UNREADABLE_DATES.phrase()).asInt());
  }

  @Test
  public void tooFewAndTooManyPeriodsAreRefused() throws IOException {
    File out = new File(temporary.getRoot(), "out");
    assertTrue(
        Run.refused("timeline", write("none.csv", "a,b\n"), "-o", out).contains("has no dates"));
    assertTrue(
        Run.refused("timeline", write("one.csv", "a,b,2001-01-01\nb,c,2001-12-31\n"), "-o", out)
            .contains("all of the input is from 2001"));
    String many =
        Run.refused(
            "timeline",
            write("many.csv", "a,b,1996-01-01\nb,c,2016-01-01\n"),
            "--every",
            "month",
            "-o",
            out);
    assertTrue(many, many.contains("241 months") && many.contains("--every quarter"));
    assertFalse(out.exists());
  }

  @Test
  public void aRecordGoesToEachOfItsPeriodsInTheInputsOrder() throws IOException {
    Dated read = new Dated(2001, Integer.MAX_VALUE, 3, 7, new NameAlias("1", "a", true));
    var parameters =
        new SplitByPeriodJob.Parameters(
            List.of(
                new SplitByPeriodJob.Reducers(2000, 0, 1),
                new SplitByPeriodJob.Reducers(2001, 0, 1),
                new SplitByPeriodJob.Reducers(2003, 1, 2)),
            4,
            Cadence.YEAR);
    var sent =
        Tasks.mapRecords(
            new SplitByPeriodJob.PeriodMapper(), List.of(read), parameters, Dated.getClassSchema());
    List<BytesWritable> keys = sent.stream().map(pair -> (BytesWritable) pair.getFirst()).toList();
    assertEquals(
        List.of(0, 2),
        keys.stream()
            .map(key -> new SplitByPeriodJob.ByFirstInt().getPartition(key, read, 3))
            .toList());
    var written =
        Tasks.reducer(new SplitByPeriodJob.PeriodReducer(), parameters, Dated.getClassSchema())
            .withInput(keys.get(1), Tasks.values(Tasks.records(sent, Dated.class).get(1)))
            .run();
    assertEquals(List.of(new Text("2003")), written.stream().map(pair -> pair.getFirst()).toList());
  }

  @Test
  public void aPeriodsRecordsAreReplayedAsIfTheyWereRead() throws IOException {
    LinkBatchBuilder links = new LinkBatchBuilder();
    links.link(links.node("a"), links.node("b"), 1);
    var output =
        Tasks.mapRecords(
            new ReadPeriodJob.ReplayMapper(),
            List.of(new Dated(2001, 2001, 0, 0, links.build())),
            new ReadPeriodJob.Parameters(InputScope.of(Tasks.conf()), Aliases.AUTO),
            Dated.getClassSchema(),
            LinkBatch.getClassSchema(),
            InputAccount.getClassSchema());
    assertEquals(List.of("a b 1"), Reading.linksOf(Tasks.records(output, LinkBatch.class)));
    assertEquals(1, Tasks.records(output, InputAccount.class).get(0).getLinks());
  }

  /**
   * In 2003 there are only revisits. The first year spells far.example in a way that would be
   * preferred.
   */
  private static String crawl() {
    String digest = "WARC-Payload-Digest: sha1:A\r\n";
    return Warcs.record(
            "response",
            "http://a.example/",
            "2001-03-01",
            digest,
            Warcs.http("", "Otters swim. " + Warcs.links("more", "http://far.example/x")))
        + Warcs.page(
            "http://b.example/",
            "2001-04-01",
            "Otters dive. " + Warcs.links("https://far.example/x", "http://a.example/"))
        + Warcs.page(
            "http://b.example/",
            "2002-01-01",
            "Otters sleep. " + Warcs.links("http://gone.example/"))
        + Warcs.page(
            "http://b.example/",
            "2002-12-31T23:59:59Z",
            "Otters eat. " + Warcs.links("http://old.example/", "http://www.far.example/x"))
        + Warcs.page(
            "http://c.example/",
            "2002-02-01",
            "Otters, otters. " + Warcs.links("http://a.example/index.html", "http://b.example/"))
        + Warcs.redirect("http://old.example/", "2002-05-01", "http://c.example/")
        + Warcs.record("revisit", "http://a.example/", "2002-06-01", digest, "")
        + Warcs.record("revisit", "http://a.example/", "2003-06-01", digest, "")
        + Warcs.record("revisit", "http://mirror.example/", "2003-06-02", digest, "")
        + Warcs.page(
            "http://b.example/", "2004-01-01", "Closed. " + Warcs.links("http://a.example/"));
  }

  private void assertSameAsAlone(File timeline, String period, Object... words) throws IOException {
    File alone = temporary.newFolder();
    Run.ok(
        Stream.concat(Stream.of("run", "--communities", "none", "-o", alone), Stream.of(words))
            .toArray());
    assertEquals(Outputs.links(alone), Outputs.links(new File(timeline, "periods/" + period)));
    assertEquals(
        scores(Outputs.table(alone, "scores.tsv").stream()),
        scores(
            Outputs.table(timeline, "timeline.tsv").stream()
                .filter(row -> row.get("period").equals(period))));
  }

  private static List<List<String>> scores(Stream<Map<String, String>> rows) {
    return rows.map(row -> Stream.of("page", "pagerank", "authority", "hub").map(row::get).toList())
        .toList();
  }

  private File timeline(Object... words) throws IOException {
    File out = temporary.newFolder();
    Run.ok(Stream.concat(Stream.of("timeline", "-o", out), Stream.of(words)).toArray());
    return out;
  }

  private File write(String name, String text) throws IOException {
    return Files.write(temporary.newFile(name).toPath(), Warcs.bytes(text)).toFile();
  }
}
