package linkshed.internal.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringTokenizer;

/** Finds the words of a text that could name a subject, each with its stem and its spelling. */
public final class SpelledWords {
  private static final int LONGEST_ACRONYM = 5;
  private static final int LONGEST_JOINED = 6;

  /** No word spans a space, so up to so many chunks between spaces are analysed only once. */
  private static final int MAX_CACHED = 200_000;

  /**
   * @param written in lower case unless it is an acronym, and without an elided article
   */
  public record Spelled(String stem, String written) {}

  private final ContentWords content = new ContentWords();
  private final Map<LanguageAnalyzer, Map<String, List<Spelled>>> cache = new HashMap<>();

  public SpelledWords() throws IOException {}

  public List<Spelled> of(String text, String languageCode) {
    LanguageAnalyzer language = LanguageAnalyzer.of(languageCode);
    Map<String, List<Spelled>> known = cache.computeIfAbsent(language, absent -> new HashMap<>());
    if (known.size() > MAX_CACHED) {
      known.clear();
    }
    List<Spelled> words = new ArrayList<>();
    for (StringTokenizer chunks = new StringTokenizer(text); chunks.hasMoreTokens(); ) {
      words.addAll(known.computeIfAbsent(chunks.nextToken(), chunk -> analyse(chunk, language)));
    }
    return words;
  }

  private List<Spelled> analyse(String chunk, LanguageAnalyzer language) {
    List<Spelled> words = new ArrayList<>(1);
    for (Words.Word word : Words.of(chunk)) {
      List<String> terms = language.terms(word.text());
      String stem = terms.isEmpty() ? "" : LanguageAnalyzer.stemOf(terms.get(0));
      String written = chunk.substring(word.start(), word.end());
      if (content.contains(stem)
          && content.contains(word.text())
          && written.codePoints().anyMatch(Character::isLetter)) {
        words.add(new Spelled(stem, shown(word, written)));
      }
    }
    return words;
  }

  private static String shown(Words.Word word, String written) {
    if (written.length() <= LONGEST_ACRONYM && written.chars().allMatch(Character::isUpperCase)) {
      return written;
    }
    // Folding would turn "ß" into "ss", so the written form is better where it can be had.
    return written.length() > word.text().length() ? word.text() : written.toLowerCase(Locale.ROOT);
  }

  /** The first few distinct words. Chinese bigrams that overlap are joined into one. */
  public static List<String> first(int count, Iterator<String> bestFirst) {
    List<String> words = new ArrayList<>();
    while (bestFirst.hasNext()) {
      String word = bestFirst.next();
      if (!words.contains(word) && !joinBigram(words, word)) {
        if (words.size() == count) {
          break;
        }
        words.add(word);
      }
    }
    return words;
  }

  private static boolean joinBigram(List<String> words, String bigram) {
    if (bigram.length() != 2 || !Character.isIdeographic(bigram.charAt(0))) {
      return false;
    }
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      boolean room = word.length() < LONGEST_JOINED;
      if (room && word.endsWith(bigram.substring(0, 1))) {
        words.set(i, word + bigram.charAt(1));
        return true;
      } else if (room && word.startsWith(bigram.substring(1))) {
        words.set(i, bigram.charAt(0) + word);
        return true;
      }
    }
    return false;
  }
}
