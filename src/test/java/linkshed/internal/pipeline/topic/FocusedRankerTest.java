package linkshed.internal.pipeline.topic;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.TitledCrawl;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What the focused ranker promises, on small planted crawls. */
public class FocusedRankerTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  private final Random random = new Random(5);
  private final TitledCrawl crawl = new TitledCrawl();
  private File out;

  /** Thirty of a subject's two hundred words. */
  private String prose(String subject) {
    return random
        .ints(30, 0, 200)
        .mapToObj(word -> subject + word)
        .collect(Collectors.joining(" ", " ", " "));
  }

  private void otterPage(String url, String... targets) {
    crawl.page(url, "Otter", "otter" + prose("river"), targets);
  }

  private Run ask(Object... options) throws IOException {
    for (int i = 0; i < 40; i++) {
      crawl.page("http://news" + i + ".example/", "News", prose("tax"), "http://news0.example/");
    }
    out = temp.newFolder();
    return Run.ok(
        Stream.concat(
                Stream.of("run", crawl.writeTo(temp.newFile()), "-o", out, "--communities", "none"),
                Stream.of(options))
            .toArray());
  }

  private Map<String, String> column(String name) throws IOException {
    Map<String, String> values = new LinkedHashMap<>();
    Outputs.table(out, "scores.tsv").forEach(row -> values.put(row.get("page"), row.get(name)));
    return values;
  }

  private double authority(String page) throws IOException {
    return Double.parseDouble(column("authority").get(page));
  }

  @Test
  public void theSubdomainsOfOneOwnerVoteOnce() throws IOException {
    for (int i = 0; i < 6; i++) {
      otterPage("http://town" + i + ".portal.example/", "http://advertiser.example/");
      otterPage(
          "http://fan" + i + ".example/",
          i < 3 ? "http://trust.example/" : "http://town0.portal.example/");
    }
    ask("--query", "otter");
    assertTrue(authority("http://trust.example/") > 1.5 * authority("http://advertiser.example/"));
    for (int partitions : new int[] {1, 3}) {
      Run.ok(
          "run",
          out,
          "-o",
          out,
          "--partitions",
          partitions,
          "--max-iterations",
          2,
          "--communities",
          "none");
      assertTrue(authority("http://trust.example/") > 2 * authority("http://advertiser.example/"));
    }
  }

  @Test
  public void aLongListDoesNotOutvoteTwoShortOnes() throws IOException {
    otterPage(
        "http://staff.example/",
        IntStream.range(0, 80)
            .mapToObj(i -> "http://person" + i + ".example/")
            .toArray(String[]::new));
    otterPage("http://one.example/", "http://trust.example/");
    otterPage("http://two.example/", "http://trust.example/");
    ask();
    assertTrue(authority("http://trust.example/") > 5 * authority("http://person0.example/"));
  }

  @Test
  public void copiesFoldAndATrapGivesFewRootsExceptToAPublishedRanker() throws IOException {
    String text = "otter otter" + prose("river");
    for (int i = 0; i < 30; i++) {
      crawl.page("http://mirror" + i + ".example/", "Otter", text + "version" + i);
      otterPage("http://calendar.example/" + i);
    }
    ask("--query", "otter");
    assertEquals(
        1, column("page").keySet().stream().filter(page -> page.contains("mirror")).count());
    assertEquals(11, Outputs.facts(out, "topic").get("root_pages").asInt());
    assertTrue(
        Run.ok("explain", out, "mirror7.example")
            .out()
            .contains("near-duplicate of http://mirror0.example/"));
    assertTrue(
        Run.ok("rank", out, "--ranker", "hits").err().contains("chosen for the focused ranker"));
    Run.ok("run", out, "-o", out, "--query", "otter", "--ranker", "hits");
    assertEquals(60, Outputs.facts(out, "topic").get("root_pages").asInt());
  }

  @Test
  public void aPassingMentionWeighsLittle() throws IOException {
    for (int i = 0; i < 20; i++) {
      otterPage("http://fan" + i + ".example/");
    }
    crawl.page("http://budget.example/", "Otter", "otter" + prose("tax"));
    ask("--query", "otter");
    assertTrue(authority("http://budget.example/") < authority("http://fan0.example/") / 4);
  }

  @Test
  public void whatOnlyMatchesIsMarkedAndAThinCrawlIsNamed() throws IOException {
    otterPage("http://fan.example/", "http://trust.example/");
    otterPage("http://trust.example/");
    String printed = ask("--query", "otter").out();
    assertEquals(
        Map.of("http://fan.example/", "true", "http://trust.example/", "false"),
        column("match_only"));
    assertTrue(
        printed, printed.contains("Otter (only matches)") && printed.contains("too thinly linked"));
  }

  @Test
  public void aSiteBringsOnlyWhatItCitesOnTheTopic() throws IOException {
    otterPage("http://blog.example/otters", "http://trust.example/");
    crawl.page("http://blog.example/taxes", "Taxes", prose("tax"), "http://revenue.example/");
    ask("--query", "otter", "--level", "site");
    assertEquals(Set.of("blog.example", "trust.example"), column("page").keySet());
  }
}
