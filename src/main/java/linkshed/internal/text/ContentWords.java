package linkshed.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import org.apache.lucene.analysis.WordlistLoader;
import org.apache.lucene.analysis.snowball.SnowballFilter;

/**
 * Tells stems that are worth showing to a reader from numbers, parts of addresses and English
 * function words. Other languages' function words are stop words, and never become stems.
 */
public final class ContentWords {
  private static final int MAX_LENGTH = 24;

  /** Frequent words without a subject, and parts of addresses, that Snowball's list lacks. */
  private static final String EXTRA_STOP_WORDS =
      "also can may will one two many much us use used like just get well even however often still"
          + " http https www com org net edu html htm shtml php asp aspx cgi index home page";

  private final Set<String> stopWords = new HashSet<>();

  public ContentWords() throws IOException {
    StringBuilder words = new StringBuilder(EXTRA_STOP_WORDS);
    try (InputStream in = SnowballFilter.class.getResourceAsStream("english_stop.txt")) {
      WordlistLoader.getSnowballWordSet(in)
          .forEach(word -> words.append(' ').append((char[]) word));
    }
    for (Words.Word word : Words.of(words.toString())) {
      stopWords.add(word.text());
      LanguageAnalyzer.of(Stemmers.ENGLISH)
          .terms(word.text())
          .forEach(term -> stopWords.add(LanguageAnalyzer.stemOf(term)));
    }
  }

  /** Whether a word or a stem says something by itself. */
  public boolean contains(String stem) {
    return stem.codePointCount(0, stem.length()) > 1
        && stem.length() <= MAX_LENGTH
        && Character.isLetter(stem.codePointAt(0))
        && stem.indexOf('.') < 0
        && !stopWords.contains(stem);
  }
}
