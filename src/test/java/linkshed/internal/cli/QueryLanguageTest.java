package linkshed.internal.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.TitledCrawl;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** One query means the same to a topic and to a search, in a crawl that mixes languages. */
public class QueryLanguageTest {
  @ClassRule public static final TemporaryFolder TEMP = OddFolder.rule();

  private static final String SEA = "http://sea.example/";
  private static final String RIVER = "http://river.example/";
  private static final String BLOG = "http://blog.river.example/notes/1";
  private static final String FUR = "http://trade.example/";
  private static final String UNCAPTURED = "http://fur-shop.example/";
  private static final String GREENS = "http://partei.example/";
  private static final String OTTER_DE = "http://fluss.example/";
  private static final String FILM = "http://film.example/";
  private static final String FRENCH = "http://loutre.example/";

  private static File crawl;

  @BeforeClass
  public static void ingest() throws IOException {
    File warc =
        new TitledCrawl()
            .page(
                SEA,
                "Sea otters",
                "The sea otter floats on its back and cracks shells with a stone.",
                FUR,
                UNCAPTURED,
                RIVER)
            .page(
                RIVER,
                "River otters",
                "This otter never swims out to the sea, and it fishes in streams.",
                SEA,
                FUR)
            .page(
                BLOG,
                "Field notes",
                "We watched an otter for an hour, and then a kingfisher came.",
                SEA,
                RIVER)
            .page(
                FUR,
                "The trade",
                "Hunters nearly wiped out the sea otter for the sake of its fur.",
                SEA)
            .page(
                GREENS,
                "Wahlprogramm",
                "Die Partei der Grünen will die Flüsse und die Wälder besser schützen.",
                OTTER_DE)
            .page(
                OTTER_DE,
                "Am Fluss",
                "Der Otter ist in die Flüsse zurückgekehrt, weil das Wasser sauberer ist.",
                GREENS,
                RIVER)
            .page(
                FILM,
                "Die Hard",
                "Heroes die hard in these films, and the villains die quickly. They all die.",
                SEA)
            .page(
                FRENCH,
                "La loutre",
                "L'association protège les loutres qui vivent dans nos rivières.",
                RIVER)
            .writeTo(TEMP.newFile());
    crawl = TEMP.newFolder();
    Run.ok("ingest", warc, "-o", crawl);
    Run.ok("pagerank", crawl);
    Run.ok("index", crawl);
  }

  private static Set<String> hits(String query) throws IOException {
    return Set.copyOf(
        new ObjectMapper()
            .readTree(Run.ok("search", crawl, "--json", "--hits", 20, "--", query).out())
            .findValuesAsText("page"));
  }

  private static Set<String> roots(String query) throws IOException {
    Run.ok("topic", crawl, "--query", query);
    Set<String> roots = new HashSet<>();
    Outputs.facts(crawl, "topic").get("best_matches").forEach(page -> roots.add(page.asText()));
    return roots;
  }

  private static void assertMatches(String query, String... pages) throws IOException {
    assertEquals(query, Set.of(pages), hits(query));
    assertEquals(query, Set.of(pages), roots(query));
  }

  private static Set<String> answer(Object... options) throws IOException {
    File out = TEMP.newFolder();
    Run.ok(
        Stream.concat(
                Stream.of("run", crawl, "-o", out, "--communities", "none"), Stream.of(options))
            .toArray());
    return Outputs.table(out, "scores.tsv").stream()
        .map(row -> row.get("page"))
        .collect(Collectors.toSet());
  }

  @Test
  public void aWordIsFoundInEachPagesOwnLanguage() throws IOException {
    assertMatches("otter", SEA, RIVER, BLOG, FUR, OTTER_DE);
    assertMatches("Wald", GREENS);
    assertMatches("associations", FRENCH);
  }

  @Test
  public void aDeclarationDecidesOnlyAPageThatIsTooShortToTell() throws IOException {
    File pages = TEMP.newFolder("saved", "a.example");
    Files.writeString(
        new File(pages, "short.html").toPath(),
        "<html lang=de-AT><title>Wahlen</title><a href=long.html>2009</a>");
    Files.writeString(
        new File(pages, "long.html").toPath(),
        "<html lang=de><title>Results</title><p>The votes have been counted, and the mayor will stay for another four years.");
    File out = TEMP.newFolder();
    Run.ok("ingest", pages.getParentFile(), "-o", out);
    Run.ok("index", out);
    assertTrue(Run.ok("search", out, "Wahl lang:de").out().contains("short.html"));
    assertTrue(Run.ok("search", out, "vote lang:en").out().contains("long.html"));
  }

  @Test
  public void aStopWordOfTheQuerysLanguageCountsForNothing() throws IOException {
    assertMatches("die Grünen", GREENS);
    assertMatches("die hard", FILM);
    assertTrue(
        Run.ok("topic", crawl, "--query", "die Wälder").err().contains("too common to count: die"));
  }

  @Test
  public void phrasesAlternativesAndPrefixes() throws IOException {
    assertMatches("\"sea otters\"", SEA, FUR);
    assertMatches("\"sake of its fur\" OR kingfisher", FUR, BLOG);
    assertMatches("kingf*", BLOG);
    assertMatches("Wahlpro*", GREENS);
    assertMatches("\"cracks she*\"", SEA);
  }

  @Test
  public void filtersChooseThePagesThatMatch() throws IOException {
    assertMatches("otter lang:de", OTTER_DE);
    assertMatches("otter site:www.river.example", RIVER, BLOG);
    assertMatches("otter site:blog.river.example/notes OR site:sea.example", BLOG, SEA);
    assertMatches("otter -lang:en", OTTER_DE);
    assertEquals(Set.of(), hits("otter site:blog.river.example/note"));
    assertEquals(Set.of(), hits("otter site:iver.example"));
  }

  @Test
  public void anExclusionHoldsForTheWholeAnswer() throws IOException {
    assertTrue(answer("--query", "stone").containsAll(List.of(FUR, UNCAPTURED, BLOG)));
    assertEquals(Set.of(SEA, RIVER, BLOG, FILM), answer("--query", "stone -fur"));
    assertEquals(
        Set.of(SEA, FUR, FILM),
        answer("--query", "stone -site:river.example -site:fur-shop.example"));
    assertFalse(
        answer("--query", "otter -\"sake of its fur\"", "--level", "host")
            .contains("trade.example"));
  }

  @Test
  public void wrongSyntaxIsRefusedBeforeAnyWork() {
    assertTrue(
        Run.refused("topic", crawl, "--query", "sea AND otter").contains("'AND' at character 5"));
    assertTrue(Run.refused("search", crawl, "title:otter").contains("site: and lang:"));
  }
}
