package linkshed.sample;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What the README and the workflows promise of the sample. */
public class SampleTest {
  @ClassRule public static final TemporaryFolder TEMP = OddFolder.rule();
  private static File defaults;

  @BeforeClass
  public static void runTheDefaults() throws IOException {
    defaults = TEMP.newFolder();
    Run.ok("run", "sample-input", "--query", "jaguar", "-o", defaults);
  }

  @Test
  public void theCrawlIsWhatItsMakerMakes() throws IOException {
    assertEquals(SampleCrawl.warc(), Files.readString(SampleCrawl.FILE));
  }

  @Test
  public void theDatedLinksAreWhatTheirMakerMakes() throws IOException {
    assertEquals(SampleLinks.csv(), Files.readString(SampleLinks.FILE));
  }

  @Test
  public void theThreeSensesAreThreeLabelledCommunities() throws IOException {
    List<String> labels = Outputs.summary(defaults).get("communities").findValuesAsText("label");
    assertEquals(labels.toString(), 3, labels.size());
    for (String sense : List.of("car", "cat", "team")) {
      assertEquals(
          labels.toString(),
          1,
          labels.stream()
              .filter(Pattern.compile("(?i)\\b" + sense + "s?\\b").asPredicate())
              .count());
    }
  }

  @Test
  public void footersAndThePortalFoolHitsButNotTheDefault() throws IOException {
    assertEquals(0, offTopicInTopTen(defaults));
    assertTrue(offTopicInTopTen(again("--ranker", "hits", "--communities", "none")) >= 3);
  }

  @Test
  public void phMaxFlowAcceptsTheHandbooks() throws IOException {
    Set<String> hosts =
        Outputs.table(again("-conf", "workflows/ph-maxflow.xml"), "communities.tsv").stream()
            .map(row -> Hosts.ofUrl(row.get("page")))
            .collect(Collectors.toSet());
    assertEquals(
        Set.of("owners-handbook.example", "field-guide.example", "club-history.example"), hosts);
  }

  @Test
  public void fuzzyHitsGivesNoWeightToThePortal() throws IOException {
    File out = again("-conf", "workflows/fuzzy-hits.xml");
    assertEquals("fuzzy", Outputs.facts(out, "rank").get("ranker").asText());
    assertEquals(
        List.of("0"),
        Outputs.table(out, "scores.tsv").stream()
            .filter(row -> row.get("page").equals("http://daily-portal.example/"))
            .map(row -> row.get("authority"))
            .toList());
  }

  @Test
  public void cricPutsPagesInSeveralCommunities() throws IOException {
    List<Map<String, String>> memberships =
        Outputs.table(again("-conf", "workflows/cric.xml"), "communities.tsv");
    assertTrue(
        memberships.stream().map(row -> row.get("page")).distinct().count() < memberships.size());
  }

  @Test
  public void theHostSurveyRanksHosts() throws IOException {
    File out = TEMP.newFolder();
    Run.ok("run", "sample-input", "-conf", "workflows/host-survey.xml", "-o", out);
    assertEquals(42, Outputs.table(out, "scores.tsv").size());
    assertEquals("daily-portal.example", Outputs.table(out, "scores.tsv").get(0).get("page"));
  }

  private static File again(String... options) throws IOException {
    File out = TEMP.newFolder();
    Run.ok(
        Stream.concat(
                Stream.of("run", defaults, "--query", "jaguar", "-o", out), Arrays.stream(options))
            .toArray());
    return out;
  }

  private static long offTopicInTopTen(File out) throws IOException {
    return Outputs.table(out, "scores.tsv").stream()
        .limit(10)
        .filter(row -> row.get("page").matches(".*(portal|bazaar|top-links|sitesmith|licence).*"))
        .count();
  }
}
