package linkshed.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.WordlistLoader;
import org.apache.lucene.analysis.snowball.SnowballFilter;

/**
 * Snowball's stop words for languages other than English. A list applies only to text in its
 * language, since German "war" and "die", for example, are content words in English.
 */
public final class StopWords {
  private static final List<String> LANGUAGES =
      List.of(
          "french",
          "german",
          "spanish",
          "portuguese",
          "italian",
          "dutch",
          "swedish",
          "danish",
          "norwegian",
          "finnish",
          "hungarian",
          "russian",
          "indonesian");

  /** How many of a text's commonest words show its language. */
  public static final int TELLING_WORDS = 20;

  /** A text is in a language when a quarter of those are on its list, and so many at least. */
  private static final int MIN_WORDS = 3;

  private static final Pattern APOSTROPHE = Pattern.compile("['’]");

  private final List<Set<String>> lists = new ArrayList<>();

  public StopWords() throws IOException {
    for (String language : LANGUAGES) {
      lists.add(of(language));
    }
  }

  /** A language's list, in lower case and with its accents. */
  static Set<String> of(String language) throws IOException {
    Set<String> words = new HashSet<>();
    try (InputStream in = SnowballFilter.class.getResourceAsStream(language + "_stop.txt")) {
      WordlistLoader.getSnowballWordSet(in).forEach(word -> words.add(new String((char[]) word)));
    }
    return words;
  }

  /** Detects a text's languages from its commonest words, and returns their stop-word test. */
  public Predicate<String> in(List<String> commonest) {
    int least = Math.max(MIN_WORDS, commonest.size() / 4);
    List<List<String>> telling = commonest.stream().map(StopWords::parts).toList();
    List<Set<String>> spoken =
        lists.stream()
            .filter(list -> telling.stream().filter(list::containsAll).count() >= least)
            .toList();
    return word -> spoken.stream().anyMatch(list -> list.containsAll(parts(word)));
  }

  /** French "qu'il" is two words. */
  private static List<String> parts(String word) {
    return List.of(APOSTROPHE.split(word.toLowerCase(Locale.ROOT)));
  }
}
