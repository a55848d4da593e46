package linkshed.internal.pipeline.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.TitledCrawl;
import org.jsoup.Jsoup;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

public class ReportTest {
  private static final String MARKUP = "</script><img src=x onerror=alert(1)> {{style}}";

  @ClassRule public static final TemporaryFolder TEMPORARY = OddFolder.rule();
  private static File crawl;
  private static File out;

  @BeforeClass
  public static void runOnAwkwardTitles() throws IOException {
    crawl =
        new TitledCrawl()
            .clique(
                "otter",
                "otter river",
                "=1+1",
                MARKUP.replace("<", "&lt;"),
                "Tom &amp; \"Jerry\"&#1;&#xffff;",
                "网络社区",
                "")
            .clique("stoat", "otter river", "One", "Two", "Three", "Four", "Five")
            .writeTo(TEMPORARY.newFile("it's a crawl.warc"));
    out =
        run(
            crawl,
            "--query",
            "otter's $HOME",
            "--communities",
            "cric",
            "--graphml",
            "--replay-prefix",
            "http://replay.example/all/");
  }

  private static File run(Object... words) throws IOException {
    File folder = TEMPORARY.newFolder();
    Run.ok(Stream.concat(Stream.of("run", "-o", folder), Arrays.stream(words)).toArray());
    return folder;
  }

  private static File edgeList(CharSequence lines) throws IOException {
    return Files.writeString(TEMPORARY.newFile().toPath(), lines).toFile();
  }

  private static JsonNode data(File folder) throws IOException {
    return new ObjectMapper()
        .readTree(Jsoup.parse(new File(folder, "report.html")).expectFirst("#data").data());
  }

  private static List<Element> elements(File file, String name) throws Exception {
    Document xml = DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().parse(file);
    NodeList found = xml.getElementsByTagName(name);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList();
  }

  /** The exported links as {@link Outputs#links} spells them. */
  private static Set<String> exportedLinks(File folder) throws Exception {
    File gexf = new File(folder, "graph.gexf");
    List<String> pages =
        elements(gexf, "attvalue").stream()
            .filter(value -> value.getAttribute("for").equals("page"))
            .map(value -> value.getAttribute("value"))
            .toList();
    return elements(gexf, "edge").stream()
        .map(
            edge ->
                pages.get(Integer.parseInt(edge.getAttribute("source")))
                    + " "
                    + pages.get(Integer.parseInt(edge.getAttribute("target")))
                    + " "
                    + edge.getAttribute("weight"))
        .collect(Collectors.toSet());
  }

  @Test
  public void titlesStayTextInEveryFile() throws Exception {
    assertFalse(Files.readString(new File(out, "report.html").toPath()).contains("<img src=x"));
    assertTrue(data(out).findValuesAsText("title").containsAll(List.of(MARKUP, "网络社区")));
    assertTrue(
        Outputs.table(out, "scores.tsv").stream()
            .anyMatch(row -> row.get("title").equals("'=1+1")));
    assertTrue(
        elements(new File(out, "graph.gexf"), "node").stream()
            .anyMatch(node -> node.getAttribute("label").equals(MARKUP)));
    assertTrue(
        elements(new File(out, "graph.graphml"), "data").stream()
            .anyMatch(data -> data.getTextContent().equals(MARKUP)));
  }

  @Test
  public void theExportsHoldTheWholeGraph() throws Exception {
    assertEquals(Set.copyOf(Outputs.links(out)), exportedLinks(out));
    assertEquals(10, elements(new File(out, "graph.graphml"), "node").size());
    assertEquals(40, elements(new File(out, "graph.graphml"), "edge").size());
  }

  @Test
  public void pagesLinkToTheirCaptures() throws IOException {
    assertTrue(
        data(out)
            .findValuesAsText("link")
            .contains("http://replay.example/all/20200102030405/http://stoat0.example/"));
  }

  @Test
  public void theSummaryAgreesWithTheTables() throws IOException {
    JsonNode summary = Outputs.summary(out);
    List<String> keys = summary.properties().stream().map(Map.Entry::getKey).toList();
    assertEquals(
        List.of(
            "format_version",
            "linkshed_version",
            "command",
            "settings",
            "warnings",
            "authorities",
            "thinly_linked",
            "q",
            "q_by_chance",
            "stronger_than_chance",
            "coverage",
            "communities",
            "rejected_seeds",
            "stages",
            "methods"),
        keys);
    assertEquals(
        Outputs.table(out, "scores.tsv").stream().map(row -> row.get("page")).toList(),
        summary.get("authorities").findValuesAsText("page"));
    assertEquals(List.of("5", "5"), summary.get("communities").findValuesAsText("size"));
    assertEquals(10, Outputs.table(out, "communities.tsv").size());
    assertEquals(0.5, summary.get("q").asDouble(), 1e-9);
  }

  @Test
  public void theCommandRepeatsTheRunByteForByte() throws Exception {
    String command = Outputs.summary(out).get("command").asText();
    Process shell = new ProcessBuilder("sh", "-c", "printf '%s\\n' " + command).start();
    List<String> words = new String(shell.getInputStream().readAllBytes(), UTF_8).lines().toList();
    assertEquals(List.of("linkshed", "run", crawl.getPath()), words.subList(0, 3));
    File again = run(words.subList(2, words.indexOf("-o")).toArray());
    for (String file :
        List.of(
            "summary.json",
            "scores.tsv",
            "communities.tsv",
            "report.html",
            "graph.gexf",
            "graph.graphml")) {
      assertEquals(
          file, -1, Files.mismatch(new File(out, file).toPath(), new File(again, file).toPath()));
    }
  }

  @Test
  public void membersOutsideTheBaseSetAreShownWithTheirLinks() throws Exception {
    File links = edgeList("a\tb\nb\ta\nb\tc\nb\td\nc\td\n");
    File folder =
        run(links, "--root-file", edgeList("a\n"), "--communities", "flake", "--partitions", 2);
    assertEquals(2, Outputs.table(folder, "scores.tsv").size());
    assertEquals(Set.copyOf(Outputs.links(folder)), exportedLinks(folder));
    JsonNode pages = data(folder).get("pages");
    assertEquals(2, pages.findValues("authority").size());
    assertEquals(
        1, pages.findValues("pagerank").stream().mapToDouble(JsonNode::asDouble).sum(), 1e-5);
  }

  @Test
  public void aLargeGraphWithLongNamesIsCutToSize() throws Exception {
    StringBuilder lines = new StringBuilder();
    String path = ".example/" + "<".repeat(300);
    for (int i = 0; i < 2500; i++) {
      lines.append("http://h" + i + path + "\thttp://h" + (i / 2) + path + "\n");
    }
    File folder =
        run(edgeList(lines), "--communities", "none", "--export-pages", 100, "--max-iterations", 3);
    assertTrue(new File(folder, "report.html").length() < 5_000_000);
    JsonNode facts = Outputs.summary(folder).at("/stages/report");
    assertEquals(2500, facts.get("pages").asInt());
    assertEquals(data(folder).get("pages").size(), facts.get("drawn_pages").asInt());
    assertTrue(facts.get("drawn_pages").asInt() < PageSelection.MAP_PAGES);
    assertEquals(100, elements(new File(folder, "graph.gexf"), "node").size());
    assertEquals(facts.get("exported_links").asInt(), exportedLinks(folder).size());
    assertEquals(
        "The leading 100 of 2,500 nodes",
        elements(new File(folder, "graph.gexf"), "description").get(0).getTextContent());
  }

  @Test
  public void theCommandRepeatsStagesThatStoppedDifferently() throws IOException {
    File mixed = TEMPORARY.newFolder();
    Run.ok(
        "run",
        Graphs.edgeList(TEMPORARY, Graphs.randomWebLinks(new Random(3), 80)),
        "-o",
        mixed,
        "--max-iterations",
        2);
    Run.ok("rank", mixed, "--tolerance", 0.01);
    Run.ok("communities", mixed);
    Run.ok("report", mixed);
    File again = TEMPORARY.newFolder();
    for (String line : Outputs.summary(mixed).get("command").asText().split(" && ")) {
      Run.again(line, again);
    }
    assertEquals(Outputs.summary(mixed), Outputs.summary(again));
    assertEquals(Outputs.table(mixed, "scores.tsv"), Outputs.table(again, "scores.tsv"));
  }
}
