package linkshed.internal.tools.search;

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
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.data.query.SearchQuery;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.OtterRun;
import linkshed.internal.testing.Run;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class SearchTest {
  @ClassRule public static final TemporaryFolder TEMPORARY = OddFolder.rule();
  private static File out;

  @BeforeClass
  public static void index() throws IOException {
    out = OtterRun.indexed(TEMPORARY);
  }

  private static JsonNode search(File folder, Object... words) throws IOException {
    return new ObjectMapper()
        .readTree(
            Run.ok(
                    Stream.concat(Stream.of("search", folder, "--json"), Arrays.stream(words))
                        .toArray())
                .out());
  }

  private static List<String> pages(Object... words) throws IOException {
    return search(out, words).findValuesAsText("page").stream()
        .map(page -> page.replaceAll("http://|\\.example/", ""))
        .toList();
  }

  @Test
  public void hitsAreGroupedWithThoseInNoCommunityLast() throws IOException {
    JsonNode answer = search(out, "otter", "--hits", 2);
    assertEquals(11, answer.get("matches").asInt());
    assertEquals(List.of("5", "5", "1"), answer.get("groups").findValuesAsText("matches"));
    assertTrue(answer.at("/groups/2/community").isNull());
    assertEquals(2, answer.at("/groups/0/hits").size());
    JsonNode hit = answer.at("/groups/2/hits/0");
    assertEquals(
        "http://replay.example/20200102030405/http://alone.example/", hit.get("link").asText());
    assertEquals("[[3,8]]", hit.get("marks").toString());
    assertEquals(List.of("alone"), pages("otter", "--community", 0));
  }

  @Test
  public void authorityLiftsAHit() throws IOException {
    JsonNode lifted = search(out, "narwhal");
    JsonNode plain = search(out, "narwhal", "--authority-weight", 0);
    assertEquals("http://b.example/", lifted.findValue("page").asText());
    assertEquals(2, Set.copyOf(lifted.findValuesAsText("score")).size());
    assertEquals(1, Set.copyOf(plain.findValuesAsText("score")).size());
  }

  @Test
  public void phrasesAndExclusionsNarrowAQuery() throws IOException {
    assertEquals(10, pages("brown fish").size());
    assertEquals(
        Set.of("river"),
        pages("\"fish in the brown\"").stream()
            .map(page -> page.substring(0, 5))
            .collect(Collectors.toSet()));
    assertEquals(List.of("alone"), pages("otter -brown"));
    assertEquals(List.of(), pages("\"river brown\""));
  }

  @Test
  public void someWordsWillDoWhenNoPageHasAll() throws IOException {
    assertEquals(List.of("alone"), pages("walrus unicorn"));
    assertFalse(search(out, "walrus unicorn").get("all_words").asBoolean());
  }

  @Test
  public void chineseWordsMatchWhole() throws IOException {
    assertEquals(List.of("river1"), pages("社区"));
    assertEquals(List.of("river1"), pages("“网络社区”"));
    assertEquals(Set.of("river1", "river2"), Set.copyOf(pages("社")));
  }

  @Test
  public void theTerminalGetsSnippetsWithoutEscapes() {
    String printed = Run.ok("search", out, "walrus").out();
    assertTrue(
        printed,
        printed.contains("http://alone.example/  2020-01-02")
            && printed.contains("An otter and a walrus"));
    assertFalse(printed.contains("\u001b"));
  }

  @Test
  public void theLongestQueryIsAnswered() throws IOException {
    String query =
        IntStream.range(0, SearchQuery.MAX_CHARS)
            .mapToObj(i -> Character.toString(0x4e00 + i))
            .collect(Collectors.joining());
    assertEquals(List.of(), pages(query));
  }

  @Test
  public void badQueriesAreRefused() {
    assertTrue(Run.refused("search", out, "\"otter").contains("unclosed"));
    assertTrue(Run.refused("search", out, "the of").contains("no word"));
    assertTrue(Run.refused("search", out, "otter ".repeat(60)).contains("shorten"));
    assertTrue(Run.refused("search", out, "otter", "--community", 9).contains("no community 9"));
  }

  @Test
  public void anIngestedFolderIsSearchableOnceIndexed() throws IOException {
    File folder = TEMPORARY.newFolder();
    Run.ok("ingest", OtterRun.crawl(TEMPORARY), "-o", folder);
    assertTrue(Run.refused("search", folder, "otter").contains("run 'linkshed index "));
    Run.ok("index", folder);
    assertEquals(List.of("11"), search(folder, "otter").get("groups").findValuesAsText("matches"));

    Files.writeString(new File(folder, "index/shards/shard-00000/segments_1").toPath(), "spoilt");
    assertTrue(Run.refused("search", folder, "otter").contains("damaged"));
  }

  @Test
  public void anEdgeListHasNothingToIndex() throws IOException {
    File folder = TEMPORARY.newFolder();
    Run.ok("ingest", Files.writeString(TEMPORARY.newFile().toPath(), "a\tb\n"), "-o", folder);
    assertTrue(Run.refused("index", folder).contains("no text"));
  }
}
