package linkshed.internal.text;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.junit.Test;

public class VocabularyTest {
  @Test
  public void givesTheTermsAndPositionsThatTheAnalyzerDoes() throws IOException {
    String[] pieces = {
      "The",
      "cat",
      "Cats",
      "CAT's",
      "café",
      "eleições",
      "die",
      "l'eau",
      "U.S",
      "3",
      "网络",
      "社区",
      "-",
      ",",
      ".",
      " ",
      " ",
      " ",
      "\n",
      "\u00a0",
      "(",
      "_",
      ":",
      ";",
      "'",
      "\"",
      "#",
      "*",
      "/",
      "\u05d0",
      "\ufe0f\u20e3",
      "\u0301",
      "ไทย"
    };
    Random random = new Random(3);
    Vocabulary vocabulary = new Vocabulary();
    for (int trial = 0; trial < 3000; trial++) {
      String text =
          random
              .ints(random.nextInt(60), 0, pieces.length)
              .mapToObj(i -> pieces[i])
              .collect(Collectors.joining());
      LanguageAnalyzer language = LanguageAnalyzer.of(List.of("en", "de", "pt").get(trial % 3));
      assertEquals(
          text,
          read(language.tokenStream("", text)),
          read(vocabulary.analyse(text, language), vocabulary));
    }
  }

  private static List<String> read(TermSequence text, Vocabulary vocabulary) {
    return IntStream.range(0, text.size())
        .mapToObj(i -> vocabulary.terms().name(text.term(i)) + "@" + text.position(i))
        .toList();
  }

  private static List<String> read(TokenStream tokens) throws IOException {
    List<String> terms = new ArrayList<>();
    try (tokens) {
      tokens.reset();
      for (int position = -1; tokens.incrementToken(); ) {
        position += tokens.getAttribute(PositionIncrementAttribute.class).getPositionIncrement();
        terms.add(
            tokens.getAttribute(TermToBytesRefAttribute.class).getBytesRef().utf8ToString()
                + "@"
                + position);
      }
      tokens.end();
    }
    return terms;
  }

  @Test
  public void contentWordsLeaveOutFunctionWordsNumbersAndSingleCharacters() throws IOException {
    assertEquals(
        List.of("otters", "社区"),
        Words.of("which otters were 1997 www 网 社区 x").stream()
            .map(Words.Word::text)
            .filter(new ContentWords()::contains)
            .toList());
  }

  @Test
  public void aSampleHasAboutTheWantedSize() {
    long taken =
        IntStream.range(0, 20_000)
            .filter(i -> Sampling.takes("http://a.example/" + i, 1000, 20_000))
            .count();
    assertEquals(1000, taken, 100);
  }
}
