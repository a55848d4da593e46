package linkshed.internal.text;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Test;

public class VocabularyTest {
  @Test
  public void countsWhatTheAnalyzerFinds() throws IOException {
    String[] pieces = {
      "The", "cat", "Cats", "CAT's", "café", "U.S", "3", "网络", "社区", "-", ",", ".", " ", " ", " ",
      "\n", "\u00a0", "(", "_"
    };
    Random random = new Random(3);
    Vocabulary vocabulary = new Vocabulary(List.of("unseen", "cat"));
    TermBag bag = new TermBag();
    for (int trial = 0; trial < 500; trial++) {
      String text =
          random
              .ints(random.nextInt(60), 0, pieces.length)
              .mapToObj(i -> pieces[i])
              .collect(Collectors.joining());
      bag.clear();
      vocabulary.count(text, bag);
      List<String> terms = AnalyzersTest.pageTerms(text);
      assertEquals(
          text,
          terms.stream().collect(Collectors.toMap(term -> term, term -> 1, Integer::sum)),
          Arrays.stream(bag.terms())
              .boxed()
              .collect(Collectors.toMap(vocabulary::term, bag::count)));
      assertEquals(terms.size(), bag.length());
    }
    assertEquals("cat", vocabulary.term(1));
  }

  @Test
  public void contentWordsLeaveOutFunctionWordsNumbersAndSingleCharacters() throws IOException {
    assertEquals(
        List.of("otter", "社区"),
        Analyzers.queryTerms("which otters were 1997 www 网 社区 x").stream()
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
