package linkshed.internal.pipeline.topic;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotSame;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.OtterWeb;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.TitledCrawl;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The defaults, on a crawl with menus, lists and sites. */
public class RealWebsitesTest {
  @ClassRule public static final TemporaryFolder TEMP = OddFolder.rule();
  private static File crawl;
  private static File out;
  private static List<String> best;

  @BeforeClass
  public static void ask() throws IOException {
    crawl = OtterWeb.write(TEMP.newFile());
    out = TEMP.newFolder();
    Run.ok("run", crawl, "--query", "otter", "-o", out);
    best = Outputs.summary(out).get("authorities").findValuesAsText("page");
  }

  @Test
  public void aDevotedSiteAFinePageAndAnUncapturedSiteLead() {
    assertEquals(
        Set.of(OtterWeb.TRUST, OtterWeb.ESSAY, OtterWeb.UNCAPTURED),
        Set.copyOf(best.subList(0, 3)));
  }

  @Test
  public void neitherAListNorAFooterNorASidebarMakesAuthorities() throws IOException {
    assertTrue(
        best.toString(), best.stream().filter(page -> page.contains("files.example")).count() <= 2);
    assertFalse(
        best.toString(),
        best.contains("http://law.example/") || best.contains("http://news.example/"));
    assertEquals(18, Outputs.facts(out, "topic").get("matching_pages").asInt());
  }

  @Test
  public void theEvidenceCountsSitesAndQuotesThem() throws IOException {
    JsonNode trust = Outputs.summary(out).get("authorities").get(best.indexOf(OtterWeb.TRUST));
    assertEquals(3, trust.get("citing_sites").asInt());
    assertEquals(
        "[{\"words\":\"Otter Trust\",\"count\":2},{\"words\":\"the trust\",\"count\":1}]",
        trust.get("cited_as").toString());
  }

  @Test
  public void communitiesAreSitesThatCiteEachOther() throws IOException {
    Map<String, JsonNode> bySite = new HashMap<>();
    Outputs.summary(out)
        .get("communities")
        .forEach(
            community ->
                community.findValuesAsText("site").forEach(site -> bySite.put(site, community)));
    assertSame(bySite.get("lab0.example"), bySite.get("atlas.example"));
    assertSame(bySite.get("fan0.example"), bySite.get("fan2.example"));
    assertNotSame(bySite.get("lab0.example"), bySite.get("fan0.example"));

    assertEquals(
        List.of("atlas.example", "lab1.example"),
        Outputs.table(out, "site-links.tsv").stream()
            .filter(row -> row.get("source").equals("lab0.example"))
            .map(row -> row.get("target"))
            .toList());
  }

  @Test
  public void theChainedPathGivesTheSameAnswer() throws IOException {
    File chained = TEMP.newFolder();
    Run.ok(
        "run", crawl, "--query", "otter", "--partitions", 2, "--max-iterations", 3, "-o", chained);
    File single = TEMP.newFolder();
    Run.ok("run", out, "--query", "otter", "--max-iterations", 3, "-o", single);
    Map<String, Double> expected = authorities(single);
    assertEquals(expected.keySet(), authorities(chained).keySet());

    // PageRank is cut short too, and its two paths agree only in the limit.
    authorities(chained)
        .forEach((page, score) -> assertEquals(page, expected.get(page), score, 1e-4));
    assertEquals(Outputs.table(single, "site-links.tsv"), Outputs.table(chained, "site-links.tsv"));
  }

  @Test
  public void keptFurnitureMatchesAndOutlastsANewReport() throws IOException {
    File kept = TEMP.newFolder();
    Run.ok(
        "run", out, "--query", "otter", "--furniture", "keep", "--communities", "none", "-o", kept);
    assertEquals(38, Outputs.facts(kept, "topic").get("matching_pages").asInt());
    assertFalse(Run.ok("report", kept, "--graphml").err().contains("indexed"));
  }

  private static Map<String, Double> authorities(File folder) throws IOException {
    return Outputs.table(folder, "scores.tsv").stream()
        .collect(
            Collectors.toMap(row -> row.get("page"), row -> Double.valueOf(row.get("authority"))));
  }

  @Test
  public void inOneSiteAPageOnTheTopicBeatsOneThatIsOnlyCitedThere() throws IOException {
    TitledCrawl wiki = new TitledCrawl();
    IntFunction<String> storm = i -> "http://wiki.example/storm" + i % 6;
    String[] towns =
        IntStream.range(0, 20).mapToObj(i -> "http://wiki.example/town" + i).toArray(String[]::new);
    for (int i = 0; i < 6; i++) {
      wiki.page(
          storm.apply(i),
          "Storm",
          "storm wind rain flood " + i,
          storm.apply(i + 1),
          storm.apply(0),
          "http://wiki.example/coast");
    }
    wiki.page("http://wiki.example/coast", "Coast", "market church road storm", towns);
    for (String town : towns) {
      wiki.page(town, "Town", "market church road " + town.hashCode());
    }
    File folder = TEMP.newFolder();
    Run.ok(
        "run",
        wiki.writeTo(TEMP.newFile()),
        "--query",
        "storm",
        "--communities",
        "none",
        "-o",
        folder);
    assertEquals(storm.apply(0), Outputs.table(folder, "scores.tsv").get(0).get("page"));
  }
}
