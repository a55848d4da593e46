package linkshed.internal.data.query;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.text.Words;
import org.junit.Test;

public class SearchQueryTest {
  /** The query in a regular form: alternatives joined by a bar, and phrases in brackets. */
  private static String parsed(String text) {
    SearchQuery query = SearchQuery.parse(text);
    return Stream.of(
            query.wanted().stream()
                .map(
                    parts ->
                        parts.stream()
                            .map(SearchQueryTest::shown)
                            .collect(Collectors.joining("|"))),
            query.excluded().stream().map(part -> "-" + shown(part)),
            query.filters().stream()
                .map(
                    filter ->
                        (filter.isExcluded() ? "-" : "") + filter.field() + "=" + filter.value()))
        .flatMap(parts -> parts)
        .collect(Collectors.joining(" "));
  }

  private static String shown(SearchQuery.Part part) {
    String words = part.words().stream().map(Words.Word::text).collect(Collectors.joining(" "));
    return (part.words().size() > 1 ? "[" + words + "]" : words) + (part.isPrefix() ? "*" : "");
  }

  @Test
  public void everyFormIsUnderstood() {
    assertEquals(
        "[sea otter] fur|[wet coat]|pelt* -seal -[fur trade] SITE=a.example/x -SITE=b.example LANG=no",
        parsed(
            "\"Sea otter\" fur OR “wet coat” OR pelt* -seal -\"fur trade\" site:a.example/x -SITE:b.example lang:NB"));
    assertEquals("[die grünen] [la loutre]", parsed("„die Grünen“ « la loutre »"));
    assertEquals("otter LANG=de LANG=fr", parsed("otter lang:de OR lang:fr"));
    assertEquals("[地震 震预 预警]|海啸 -[e mail]", parsed("地震预警 OR 海啸 -e-mail"));
  }

  @Test
  public void punctuationInPlainWordsIsNoSyntax() {
    assertEquals(
        "c ac dc e mail jaguar car rock pop or what 12 30 note",
        parsed("C++ AC/DC e-mail Jaguar (car) rock - pop or what? 12:30 Note:"));
    assertEquals("http a.example x y 1", parsed("http://a.example/x?y=1"));
    assertEquals("צה\"ל", parsed("צה\"ל"));
  }

  @Test
  public void whatIsNotUnderstoodIsRefusedWithItsPlaceAndARemedy() {
    Map.ofEntries(
            Map.entry("sea \"otter", 5),
            Map.entry("OR otter", 1),
            Map.entry("otter OR", 7),
            Map.entry("a OR OR b", 6),
            Map.entry("sea AND otter", 5),
            Map.entry("otter NOT seal", 7),
            Map.entry("sea (otter OR seal)", 5),
            Map.entry("otter -(a b)", 7),
            Map.entry("otter OR -seal", 10),
            Map.entry("otter OR site:a.example", 10),
            Map.entry("title:otter", 1),
            Map.entry("title:\"sea otter\"", 1),
            Map.entry("sea ot*er", 5),
            Map.entry("sea *ter", 5),
            Map.entry("sea o*", 5),
            Map.entry("sea *", 5),
            Map.entry("sea ott?r", 5),
            Map.entry("otter~2", 1),
            Map.entry("\"sea otter\"~3", 12),
            Map.entry("otter^2", 1),
            Map.entry("sea +otter", 5),
            Map.entry("sea | otter", 5),
            Map.entry("sea --otter", 5),
            Map.entry("otter site:", 7),
            Map.entry("otter lang:german", 7),
            Map.entry("\"sea * otter\"", 1))
        .forEach(
            (query, place) -> {
              String message =
                  assertThrows(query, UsageException.class, () -> SearchQuery.parse(query))
                      .getMessage();
              assertTrue(query + ": " + message, message.contains(" at character " + place + "; "));
            });
  }

  @Test
  public void aQueryNeedsSomethingToLookFor() {
    for (String query : List.of("-otter", "site:a.example", "...", "\"\"")) {
      assertTrue(
          assertThrows(UsageException.class, () -> SearchQuery.parse(query))
              .getMessage()
              .contains("no word"));
    }
  }

  @Test
  public void anyTextIsParsedOrRefused() {
    String[] pieces = {
      "a", "otter", "OR", " ", " ", "-", "\"", "*", "site:", "lang:", "de", "(", ":", "社", "😀",
      "\n"
    };
    Random random = new Random(1);
    int understood = 0;
    for (int trial = 0; trial < 3000; trial++) {
      String text =
          random
              .ints(random.nextInt(9), 0, pieces.length)
              .mapToObj(i -> pieces[i])
              .collect(Collectors.joining());
      try {
        assertFalse(text, SearchQuery.parse(text).wanted().isEmpty());
        understood++;
      } catch (UsageException refusal) {
        assertTrue(text, refusal.getMessage().contains("; "));
      }
    }
    assertTrue(understood > 300);
  }
}
