package linkshed.internal.pipeline.timeline;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.avro.NodeName;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.records.CapturedSite;
import linkshed.internal.records.CommunityEvent;
import linkshed.internal.records.LastingCommunity;
import linkshed.internal.records.MemberFlow;
import linkshed.internal.records.PeriodMembers;
import linkshed.internal.records.PeriodTrace;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mrunit.types.Pair;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The command, on the dated sample and on generated data. */
public class TimelineTest {
  @ClassRule public static final TemporaryFolder TEMP = OddFolder.rule();

  private static final String SAMPLE = "workflows/hobby-links.csv";

  private static File out;
  private static Run first;

  @BeforeClass
  public static void runTheSample() throws IOException {
    out = TEMP.newFolder();
    first = sample(out);
  }

  @Test
  public void theSampleTellsItsStory() throws IOException {
    assertEquals(
        List.of(
            "2002 split " + idOf("mountain-bikes", 2002) + " " + idOf("road-bikes", 1999),
            "2004 born " + idOf("weblogs", 2007) + " ",
            "2005 ended " + idOf("ham-radio", 1999) + " ",
            "2006 merged " + idOf("darkroom", 1999) + " " + idOf("megapixel", 1999)),
        columns(out, "timeline-events.tsv", "period", "event", "community", "other"));
    assertEquals(idOf("knitting", 1999), idOf("knitting", 2007));
    assertTrue(
        first.out(),
        first
            .out()
            .matches(
                "(?s).*Risers[^\\n]*\\n[^\\n]*search-engine.*Fallers[^\\n]*\\n[^\\n]*web-directory.*"));
    assertTrue(
        columns(out, "timeline-periods.tsv", "period", "gap")
            .contains("2003 nothing was captured"));
    assertTrue(first.err(), first.err().contains("8 years in 1 job"));
  }

  @Test
  public void sitesThatJoinTheCrawlButWereCitedBeforeAreNoBirth() throws IOException {
    StringBuilder rows = new StringBuilder("date,source,target\n");
    for (int year = 2001; year <= 2003; year++) {
      for (int pair = 0; pair < 25; pair++) {
        for (String group :
            year == 2001 ? List.of("a", "b", "c") : List.of("a", "b", "c", "late")) {
          rows.append(
              "%d0101,%s%d.example,%2$s%d.example\n".formatted(year, group, pair / 5, pair % 5));
        }
      }
      rows.append(year + "0101,a0.example,late0.example\n");
    }
    File folder = TEMP.newFolder();
    Run run = Run.ok("timeline", Files.writeString(TEMP.newFile().toPath(), rows), "-o", folder);
    assertEquals(List.of(), Outputs.table(folder, "timeline-events.tsv"));
    assertTrue(run.out(), run.out().contains("entered or left the crawl: 1 change"));
  }

  @Test
  public void aSkippedSiteHasNotFallen() throws IOException {
    String page = Files.readString(new File(out, "timeline.html").toPath());
    JsonNode data = new ObjectMapper().readTree(page.substring(page.indexOf("{\"every\"")));
    Map<String, JsonNode> nodes = new HashMap<>();
    data.get("nodes").forEach(node -> nodes.put(node.get("name").asText(), node));
    assertEquals("[0,0,0,0,0,1,0,0]", nodes.get("knitting.example").get("blank").toString());
    assertEquals("[0,0,0,0,0,0,0,0]", nodes.get("web-directory.example").get("blank").toString());
    Function<String, List<String>> names =
        list ->
            data.get(list).findValues("node").stream()
                .map(node -> data.get("nodes").get(node.asInt()).get("name").asText())
                .toList();
    assertTrue(names.apply("unjudged").contains("ham-radio.example"));
    assertFalse(names.apply("fallers").contains("ham-radio.example"));
  }

  @Test
  public void theExportReadsBackAsEachPeriod() throws IOException {
    File back = TEMP.newFolder();
    Run.ok("ingest", new File(out, "timeline.gexf"), "--from", "2004", "--to", "2004", "-o", back);
    assertEquals(Outputs.links(new File(out, "periods/2004")), Outputs.links(back));
  }

  @Test
  public void aPeriodsFolderLendsItselfToAFullRun() throws IOException {
    File year = TEMP.newFolder();
    Run.ok("run", new File(out, "periods/2004"), "-o", year);
    assertEquals(
        columns(out, "timeline.tsv", "period", "page", "authority").stream()
            .filter(row -> row.startsWith("2004"))
            .map(row -> row.substring(5))
            .toList(),
        columns(year, "scores.tsv", "page", "authority"));
  }

  @Test
  public void onlyWhatIsMissingOrChangedIsRedone() throws IOException {
    File again = TEMP.newFolder();
    sample(again, "--from", "2005");
    String table = Files.readString(new File(again, "timeline.tsv").toPath());
    FileUtil.fullyDelete(new File(again, "periods/2006/rank"));
    String mended = sample(again, "--from", "2005").err();
    assertEquals(
        mended,
        List.of("rank"),
        mended
            .lines()
            .filter(line -> line.endsWith(" job"))
            .map(line -> line.split(" ", 2)[0])
            .toList());
    assertEquals(table, Files.readString(new File(again, "timeline.tsv").toPath()));

    File roots =
        Files.writeString(TEMP.newFile().toPath(), "weblogs.example\nknitting.example\n").toFile();
    String narrowed = sample(again, "--from", "2004", "--to", "2006", "--root-file", roots).err();
    assertTrue(
        narrowed, narrowed.contains("2005: " + roots + ": 'knitting.example' could not be found"));
    assertEquals(Set.of("2004", "2005", "2006"), Set.of(new File(again, "periods").list()));
  }

  @Test
  public void plantedEventsAreFound() throws IOException {
    File made = TEMP.newFolder();
    Run.ok(
        "generate", "--periods", 4, "--nodes", 400, "--largest", 40, "--mixing", 0.05, "-o", made);
    File found = TEMP.newFolder();
    Run.ok("timeline", new File(made, "input"), "-o", found);
    List<String> planted =
        columns(made, "events.tsv", "period", "event").stream().sorted().toList();
    assertEquals(4, planted.size());
    assertEquals(
        planted,
        columns(found, "timeline-events.tsv", "period", "event").stream().sorted().toList());
  }

  @Test
  public void eachTaskReadsItsPeriods() throws IOException {
    List<PeriodFiles> periods = new ArrayList<>();
    for (String year : List.of("2004", "2005")) {
      periods.add(
          PeriodFiles.of(
              OutputFolder.open(Tasks.conf(), new Path(new File(out, "periods/" + year).toURI()))));
    }
    PeriodTasks tasks = new PeriodTasks(periods, 1);
    RecordSet<NodeName> tracked =
        Tasks.store(
            TEMP.newFolder(),
            "tracked",
            NodeName.class,
            List.of(new NodeName("search-engine.example"), new NodeName("morse.example")));
    var sites =
        map(
            new CapturedSitesJob.CapturedSitesMapper(),
            new CapturedSitesJob.Parameters(tasks, NodeMapping.PAGES));
    var tracking =
        map(
            new CommunityTrackingJob.TrackingMapper(),
            new CommunityTrackingJob.Parameters(periods, NodeIdentity.NAME, 2));
    var tracing =
        map(
            new NodeTraceJob.TraceMapper(),
            new NodeTraceJob.Parameters(tasks, tracked, NodeMapping.PAGES, NodeIdentity.NAME));
    assertEquals(52 + 38, Tasks.records(sites, CapturedSite.class).size());
    assertEquals(
        List.of("ended", "ended"),
        Tasks.records(tracking, CommunityEvent.class).stream()
            .map(CommunityEvent::getEvent)
            .toList());
    List<PeriodTrace> traces = Tasks.records(tracing, PeriodTrace.class);
    assertEquals(List.of(2, 1), traces.stream().map(trace -> trace.getNodes().size()).toList());
    assertEquals(1, traces.get(1).getNodes().get(0).getRank());
  }

  private static <P extends Record> List<Pair<Writable, AvroValue<SpecificRecord>>> map(
      BlockMapper<P> mapper, P parameters) throws IOException {
    return Tasks.mapBlock(
        mapper,
        0,
        parameters,
        CapturedSite.getClassSchema(),
        PeriodMembers.getClassSchema(),
        LastingCommunity.getClassSchema(),
        CommunityEvent.getClassSchema(),
        MemberFlow.getClassSchema(),
        PeriodTrace.getClassSchema());
  }

  private static Run sample(File folder, Object... options) {
    return Run.ok(
        Stream.concat(
                Stream.of("timeline", SAMPLE, "-conf", "workflows/timeline.xml", "-o", folder),
                Stream.of(options))
            .toArray());
  }

  private static String idOf(String site, int year) throws IOException {
    return Outputs.table(out, "timeline.tsv").stream()
        .filter(
            row ->
                row.get("page").equals(site + ".example")
                    && row.get("period").equals(Integer.toString(year)))
        .findFirst()
        .orElseThrow()
        .get("community");
  }

  private static List<String> columns(File folder, String table, String... names)
      throws IOException {
    return Outputs.table(folder, table).stream()
        .map(row -> Stream.of(names).map(row::get).collect(Collectors.joining(" ")))
        .toList();
  }
}
