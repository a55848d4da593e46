package linkshed.internal.text;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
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
      "_"
    };
    Random random = new Random(3);
    Vocabulary vocabulary = new Vocabulary();
    for (int trial = 0; trial < 500; trial++) {
      String text =
          random
              .ints(random.nextInt(60), 0, pieces.length)
              .mapToObj(i -> pieces[i])
              .collect(Collectors.joining());
      LanguageAnalyzer language = LanguageAnalyzer.of(List.of("en", "de", "pt").get(trial % 3));
      assertEquals(
          text,
          read(language.tokenStream("", text)),
          read(vocabulary.tokens(vocabulary.analyse(text, language))));
    }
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
  public void aPackedBagHasEachWordOnceAndNoLanguage() {
    Vocabulary vocabulary = new Vocabulary();
    TermBag bag = new TermBag();
    vocabulary.analyse("eleições e eleição", LanguageAnalyzer.of("pt")).addTo(bag);
    Vocabulary other = new Vocabulary();
    TermBag unpacked = new TermBag();
    other.unpack(ByteBuffer.wrap(vocabulary.pack(bag)), unpacked);
    assertEquals(2, unpacked.length());
    assertEquals(2, unpacked.count(other.id("eleica")));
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
