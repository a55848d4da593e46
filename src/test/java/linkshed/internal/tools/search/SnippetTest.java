package linkshed.internal.tools.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import linkshed.internal.data.index.IndexQuery;
import linkshed.internal.data.index.PageIndex;
import linkshed.internal.data.query.SearchQuery;
import linkshed.internal.text.LanguageAnalyzer;
import org.apache.lucene.index.MultiReader;
import org.junit.Test;

public class SnippetTest {
  private static Snippet snippet(String text, String query) throws IOException {
    IndexQuery resolved = new IndexQuery(SearchQuery.parse(query), new MultiReader());
    return Snippet.of(
        text, PageIndex.TEXT, resolved.anyIn(PageIndex.TEXT), LanguageAnalyzer.of("en"));
  }

  private static List<String> marked(Snippet snippet) {
    return snippet.marks().stream()
        .map(mark -> snippet.text().substring(mark.start(), mark.end()))
        .toList();
  }

  @Test
  public void showsWhereMostWordsMeet() throws IOException {
    String filler = "lorem ipsum dolor ".repeat(40);
    Snippet snippet = snippet("otter " + filler + "Otters of the river " + filler, "otter rivers");
    assertEquals(List.of("Otters", "river"), marked(snippet));
    assertTrue(
        snippet.text(), snippet.text().matches("…(lorem|ipsum|dolor) .* (lorem|ipsum|dolor)…"));
  }

  @Test
  public void aPhraseIsMarkedOnlyWhereItIsWhole() throws IOException {
    assertEquals(
        List.of("sea otters"),
        marked(
            snippet("The sea is cold, but sea otters have fur like any otter.", "\"sea otter\"")));
  }

  @Test
  public void aTextWithNowhereToBreakIsCutAroundItsMatch() throws IOException {
    Snippet snippet = snippet("x,".repeat(2000) + "otter" + ",y".repeat(2000), "otter");
    assertEquals(List.of("otter"), marked(snippet));
    assertTrue(snippet.text().length() < 300);
  }

  @Test
  public void overlappingChinesePairsMakeOneMark() throws IOException {
    assertEquals(List.of("网络社区"), marked(snippet("发现网络社区的方法", "网络社区")));
  }

  @Test
  public void anyTextGivesWholeCharactersAndMarksInOrder() throws IOException {
    String[] pieces = {"otter", " ", "\n", "社区", "😀", "x", "ｏｔｔｅｒ", "."};
    Random random = new Random(8);
    for (int trial = 0; trial < 300; trial++) {
      String text =
          random
              .ints(random.nextInt(300), 0, pieces.length)
              .mapToObj(i -> pieces[i])
              .collect(Collectors.joining());
      Snippet snippet = snippet(text, "otter 社区");
      assertEquals(snippet.text(), new String(snippet.text().getBytes(UTF_8), UTF_8));
      marked(snippet).forEach(mark -> assertTrue(mark, mark.matches("([otterｏｔｅｒ]{5}|社区)+")));
    }
  }
}
