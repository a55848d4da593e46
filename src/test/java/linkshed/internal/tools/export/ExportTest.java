package linkshed.internal.tools.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.OtterWeb;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import linkshed.internal.testing.TitledCrawl;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class ExportTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();
  private File crawl;
  private File out;

  @Before
  public void ingest() throws IOException {
    crawl =
        new TitledCrawl()
            .page(
                "http://www.a.example/~ann/",
                "=1, \"2\"",
                "<nav>Home</nav>Öl<p>a\u2028b",
                "http://b.example/")
            .writeTo(temp.newFile());
    out = temp.newFolder();
    Run.ok("ingest", crawl, "-o", out);
  }

  private String export(File folder, String name, String... options) throws IOException {
    File file = new File(temp.getRoot(), name);
    Run.ok(
        Stream.concat(Stream.of("export", folder, "pages", "-o", file), Stream.of(options))
            .toArray());
    try (InputStream in = new FileInputStream(file)) {
      return new String(
          (name.endsWith(".gz") ? new GZIPInputStream(in) : in).readAllBytes(), UTF_8);
    }
  }

  @Test
  public void theEndingChoosesTheFormat() throws IOException {
    String json = export(out, "new/pages.jsonl");
    assertEquals(
        "{\"url\":\"http://www.a.example/~ann/\",\"site\":\"a.example/~ann\",\"captured\":\"2020-01-02T03:04:05Z\","
            + "\"language\":\"\",\"title\":\"=1, \\\"2\\\"\",\"text\":\"Öl\\na\\u2028b\"}\n",
        json);
    assertEquals(json, export(out, "pages.jsonl.gz"));
    assertEquals(
        "url,site,captured,language,title,text\r\n\"http://www.a.example/~ann/\",\"a.example/~ann\","
            + "\"2020-01-02T03:04:05Z\",\"\",\"'=1, \"\"2\"\"\",\"Öl\na\u2028b\"\r\n",
        export(out, "pages.CSV"));
    assertEquals(
        "url\tsite\tcaptured\tlanguage\ttitle\ttext\n"
            + "http://www.a.example/~ann/\ta.example/~ann\t2020-01-02T03:04:05Z\t\t'=1, \"2\"\tÖl a b\n",
        export(out, "pages.tsv.gz"));
  }

  @Test
  public void aPageComesWithItsLanguage() throws IOException {
    File german = temp.newFolder();
    String text =
        "Die Otter sind in diesem Jahr an den Fluss zurückgekehrt, und wir freuen uns sehr darüber. ";
    Run.ok(
        "ingest",
        new TitledCrawl()
            .page("http://a.example/", "Otter", text.repeat(3), "http://b.example/")
            .writeTo(temp.newFile()),
        "-o",
        german);
    assertEquals(
        "de", new ObjectMapper().readTree(export(german, "pages.jsonl")).get("language").asText());
  }

  @Test
  public void furnitureCanBeKept() throws IOException {
    assertTrue(export(out, "pages.tsv", "--furniture", "keep").endsWith("\tHome Öl a b\n"));
  }

  @Test
  public void aBorrowingFolderGivesItsLendersPagesWithItsOwnSites() throws IOException {
    File borrower = temp.newFolder();
    File sites = Files.writeString(temp.newFile().toPath(), "Ann's,a.example/~ann\n").toFile();
    Run.ok("ingest", out, "--sites", sites, "-o", borrower);
    JsonNode page = new ObjectMapper().readTree(export(borrower, "pages.jsonl"));
    assertEquals("Ann's", page.get("site").asText());
    assertEquals("Öl\na\u2028b", page.get("text").asText());
  }

  @Test
  public void aFailureLeavesTheOlderFileAndNoDraft() throws IOException {
    File folder = temp.newFolder();
    File file = Files.writeString(new File(folder, "pages.csv").toPath(), "older").toFile();
    ExportFile target = ExportFile.named(file.getPath());
    RowFormat.Rows failing =
        rows -> {
          rows.visit(List.<Object>of("x".repeat(1 << 20)));
          throw new IOException("cut off");
        };
    assertThrows(IOException.class, () -> target.write(Tasks.conf(), List.of("text"), failing));
    assertEquals("older", Files.readString(file.toPath()));
    assertEquals(List.of("pages.csv"), List.of(folder.list()));

    Run.ok("export", out, "pages", "-o", file);
    assertTrue(Files.readString(file.toPath()).startsWith("url,"));
    assertEquals(List.of("pages.csv"), List.of(folder.list()));
  }

  private List<String> lines(File folder, String what, String name, Object... options)
      throws IOException {
    File file = new File(temp.getRoot(), name);
    Run.ok(
        Stream.concat(Stream.of("export", folder, what, "-o", file), Stream.of(options)).toArray());
    return Files.readAllLines(file.toPath());
  }

  @Test
  public void linksComeFromPagesAndFromEdgeLists() throws IOException {
    File mixed = temp.newFolder();
    Run.ok(
        "ingest",
        new TitledCrawl()
            .page(
                "http://a.example/",
                "A",
                "<nav><a href=/x>Menu</a></nav><p>See <a href=http://b.example/>the otters</a>.")
            .writeTo(temp.newFile()),
        Graphs.edgeList(temp, "c d 3"),
        "-o",
        mixed);
    assertEquals(
        List.of(
            "source,target,anchor,captured,vote,count,source_site,target_site",
            "http://a.example/,http://a.example/x,Menu,2020-01-02T03:04:05Z,false,1,a.example,a.example",
            "http://a.example/,http://b.example/,the otters,2020-01-02T03:04:05Z,true,1,a.example,b.example",
            "c,d,,,true,3,c,d"),
        lines(mixed, "links", "links.csv").stream().map(line -> line.replace("\"", "")).toList());
    assertTrue(lines(mixed, "links", "links.jsonl").get(2).contains("\"vote\":true,\"count\":3,"));
  }

  @Test
  public void sitesAndSeedsFollowTheFoldersAnswer() throws IOException {
    File answer = temp.newFolder();
    File tags =
        Files.writeString(temp.newFile().toPath(), "site,kind\ntrust.example,charity\n").toFile();
    Run.ok(
        "run",
        OtterWeb.write(temp.newFile()),
        "--query",
        "otter",
        "--without",
        "fan1.example",
        "--tags",
        tags,
        "-o",
        answer);
    lines(answer, "sites", "sites.tsv");
    Map<String, Map<String, String>> sites =
        Outputs.table(temp.getRoot(), "sites.tsv").stream()
            .collect(Collectors.toMap(row -> row.get("site"), row -> row));
    assertEquals(
        List.of("7", "2020-01-02", "2", "1", "30", "false", "charity"),
        Stream.of(
                "captured_pages",
                "last_capture",
                "citing_sites",
                "cited_sites",
                "votes_out",
                "left_out",
                "kind")
            .map(sites.get("trust.example")::get)
            .toList());
    assertTrue(Double.parseDouble(sites.get("trust.example").get("authority")) > 0);
    assertEquals(
        List.of("true", ""),
        Stream.of("left_out", "authority").map(sites.get("fan1.example")::get).toList());
    // A footer's link is no vote.
    assertEquals("0", sites.get("law.example").get("citing_sites"));
    assertEquals(List.of(OtterWeb.UNCAPTURED), lines(answer, "seeds", "seeds.txt"));
    assertEquals(
        List.of(OtterWeb.UNCAPTURED, "http://files.example/"),
        lines(answer, "seeds", "seeds.txt", "--min-citers", 1));
  }

  @Test
  public void countsAreAddedUpBeyondWhatIsBuffered() throws IOException {
    Map<String, Long> sums = new LinkedHashMap<>();
    try (SortedCounts counts = new SortedCounts()) {
      for (int i = 0; i < 500_000; i++) {
        counts.add(2, "k" + i % 250_000, "");
      }
      counts.forEach((key, count) -> sums.merge(key[0], count, Long::sum));
    }
    assertEquals(Set.of(4L), Set.copyOf(sums.values()));
    assertEquals(sums.keySet().stream().sorted().toList(), List.copyOf(sums.keySet()));
  }

  @Test
  public void aWrongCallNamesItsRemedy() throws IOException {
    File file = new File(temp.getRoot(), "pages.csv");
    assertTrue(Run.refused("export", out, "pages").contains("-o pages.jsonl"));
    assertTrue(
        Run.refused("export", out, "pages", "-o", "pages.xlsx").contains(".jsonl, .csv or .tsv"));
    assertTrue(Run.refused("export", out, "words", "-o", file).contains("give pages"));
    assertTrue(
        Run.refused("export", out, "pages", "-o", temp.newFolder("a.csv")).contains("is a folder"));
    assertTrue(
        Run.refused("export", out, "pages", "-o", new File(crawl, "a.csv"))
            .contains("cannot be written"));
    File edges = temp.newFolder();
    Run.ok("ingest", Graphs.edgeList(temp, "a b"), "-o", edges);
    assertTrue(Run.refused("export", edges, "pages", "-o", file).contains("has no pages"));
  }
}
