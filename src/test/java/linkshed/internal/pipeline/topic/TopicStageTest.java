package linkshed.internal.pipeline.topic;

import static linkshed.internal.pipeline.topic.RiverCrawl.url;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import linkshed.internal.testing.TitledCrawl;
import org.apache.hadoop.fs.Path;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class TopicStageTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  private File out;

  @Before
  public void chooseFolder() {
    out = new File(temp.getRoot(), "out");
  }

  private Object[] call(Object input, Object... options) {
    return Stream.concat(
            Stream.of("run", input, "-o", out, "--communities", "none"), Stream.of(options))
        .toArray();
  }

  /** One column of scores.tsv, by page. */
  private Map<String, String> run(String column, Object input, Object... options)
      throws IOException {
    Run.ok(call(input, options));
    return Outputs.table(out, "scores.tsv").stream()
        .collect(Collectors.toMap(row -> row.get("page"), row -> row.get(column)));
  }

  private File file(String text) throws IOException {
    return Files.writeString(temp.newFile().toPath(), text).toFile();
  }

  private static Set<String> urls(String hosts) {
    return Arrays.stream(hosts.split(" ")).map(RiverCrawl::url).collect(Collectors.toSet());
  }

  @Test
  public void baseSetHasTheRootsTargetsAndBestSources() throws IOException {
    File crawl = RiverCrawl.write(temp);
    assertEquals(
        urls("a b c z"), run("title", crawl, "--query", "Otters", "--in-links", 1).keySet());
    assertEquals(
        urls("b c"),
        run("title", crawl, "--query", "river", "--root-size", 1, "--in-links", 0).keySet());
    assertEquals(3, Outputs.facts(out, "topic").get("matching_pages").asInt());
    assertEquals(urls("d e"), run("title", crawl, "--query", "社区").keySet());
  }

  @Test
  public void fuzzyWeightsCountTermsOverTheWholeCrawl() throws IOException {
    Map<String, String> weights =
        run(
            "relevance",
            RiverCrawl.write(temp),
            "--query",
            "otter",
            "--ranker",
            "fuzzy",
            "--terms",
            file("\ufeffRivers\r\n\r\nengine\r\n"));
    // "river" is on three pages, one of them outside the base set, and shares one with "otter".
    assertEquals(2 / 3.0, Double.parseDouble(weights.get(url("a"))), 1e-9);
    assertEquals(1 / 3.0, Double.parseDouble(weights.get(url("b"))), 1e-9);
    assertEquals("0", weights.get(url("c")));
  }

  @Test
  public void relatedTermsComeByOverlapAndAMissingWordIsNamed() throws IOException {
    assertTrue(
        Run.ok(call(RiverCrawl.write(temp), "--query", "otter zebra"))
            .err()
            .contains("no page has 'zebra'"));
    assertEquals(
        "[\"fish\",\"river\"]", Outputs.facts(out, "topic").get("related_terms").toString());
  }

  @Test
  public void rootFileTakesUrlsAsPeopleTypeThem() throws IOException {
    File crawl = RiverCrawl.write(temp);
    File roots = file("\ufeffURL\r\nE.example\r\n");
    assertEquals(
        Map.of(url("d"), "Garage", url("e"), "网络社区"), run("title", crawl, "--root-file", roots));
    assertFalse(Outputs.facts(out, "topic").has("query"));
    assertEquals(
        urls("d e"), run("title", crawl, "--root-file", roots, "--query", "otter").keySet());
    assertEquals(
        Set.of("x", "y"),
        run("title", Graphs.edgeList(temp, "x y", "y z"), "--root-file", file("x")).keySet());
  }

  @Test
  public void withoutATopicEveryPageKeepsItsTitle() throws IOException {
    Map<String, String> titles = run("title", RiverCrawl.write(temp), "--partitions", 3);
    assertEquals(
        List.of("Otter", "网络社区", ""),
        Stream.of("a", "e", "z").map(host -> titles.get(url(host))).toList());
  }

  @Test
  public void aHostStandsForAllItsPages() throws IOException {
    File crawl =
        new TitledCrawl()
            .page(url("a"), "Home", "welcome", url("b"))
            .page(url("a") + "deep/page", "Deep", "otter", url("c"))
            .page(url("d"), "Far", "wheel", url("c"))
            .writeTo(temp.newFile());
    assertEquals(
        Map.of("a.example", "Home", "c.example", ""),
        run("title", crawl, "--level", "host", "--query", "otter"));
    assertEquals(
        Set.of("c.example", "d.example"),
        run("title", crawl, "--level", "host", "--root-file", file(url("d") + "any")).keySet());
  }

  @Test
  public void sampleKeepsThreeSensesAndNeitherPortalNorFarmInAnyNumberOfBlocks()
      throws IOException {
    Map<String, String> weights = run("relevance", "sample-input", "--query", "jaguar");
    for (String host : List.of("jaguar-drivers", "wildcat-trust", "harbour-jaguars")) {
      assertTrue(host, Double.parseDouble(weights.get(url(host))) > 0.5);
    }
    Outputs.table(out, "scores.tsv")
        .subList(0, 20)
        .forEach(
            row ->
                assertFalse(
                    row.get("page"), row.get("page").matches(".*(portal|bazaar|top-links).*")));
    assertEquals(
        weights,
        run(
            "relevance",
            "sample-input",
            "--query",
            "jaguar",
            "--partitions",
            3,
            "--max-iterations",
            1));
    assertEquals(
        3,
        GraphFolder.open(Tasks.conf(), new Path(new File(out, "topic").toURI())).blocks().count());
  }

  @Test
  public void mistakesAreRefusedWithTheRemedy() throws IOException {
    File crawl = RiverCrawl.write(temp);
    assertRefused("try other words", crawl, "--query", "zebra");
    assertRefused("stop words", crawl, "--query", "the of ?");
    assertRefused(
        "'http://q.example/' (nor 1 more)",
        crawl,
        "--root-file",
        file(url("q") + "\n" + url("a") + "\nnothing"));
    assertRefused("names no page", crawl, "--root-file", file("\n"));
    assertRefused("give --query too", crawl, "--terms", file("river"));
    assertRefused("no term besides", crawl, "--query", "otter", "--terms", file("otters"));
    assertRefused("--root-file", Graphs.edgeList(temp, "x y"), "--query", "otter");
  }

  private void assertRefused(String expected, Object input, Object... options) {
    String line = Run.refused(call(input, options));
    assertTrue(line, line.contains(expected));
  }
}
