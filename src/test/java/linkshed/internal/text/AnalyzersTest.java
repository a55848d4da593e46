package linkshed.internal.text;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.junit.Test;

public class AnalyzersTest {
  static List<String> pageTerms(String text) throws IOException {
    List<String> terms = new ArrayList<>();
    try (Analyzer analyzer = Analyzers.analyzer();
        TokenStream tokens = analyzer.tokenStream("", text)) {
      CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
      tokens.reset();
      while (tokens.incrementToken()) {
        terms.add(term.toString());
      }
      tokens.end();
    }
    return terms;
  }

  @Test
  public void foldsCaseAccentsAndEndings() throws IOException {
    assertEquals(
        List.of("jaguar", "cafe", "bird", "city", "game", "car"),
        pageTerms("The Jaguar’s CAFÉ and birds, cities, games, cars"));
  }

  @Test
  public void keepsUnrelatedWordsApart() {
    assertEquals(4, Analyzers.queryTerms("animal animation universe university").size());
  }

  @Test
  public void findsChineseWordsAndCharactersInsideATitle() throws IOException {
    assertEquals(List.of("社区"), Analyzers.queryTerms("社区"));
    assertEquals(List.of("网"), Analyzers.queryTerms("网"));
    assertTrue(pageTerms("网络社区").containsAll(List.of("社区", "网")));
  }

  @Test
  public void leavesOtherScriptsWhole() throws IOException {
    assertEquals(List.of("москва", "δίκτυο"), pageTerms("Москва, δίκτυο"));
  }
}
