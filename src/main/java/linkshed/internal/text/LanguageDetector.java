package linkshed.internal.text;

import com.carrotsearch.labs.langid.DetectedLanguage;
import com.carrotsearch.labs.langid.LangIdV3;
import com.carrotsearch.labs.langid.Model;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Tells a page's language by naive Bayes over byte n-grams (Lui and Baldwin, "langid.py: an
 * off-the-shelf language identification tool", 2012). What the page declares is only a prior, since
 * templates often declare English for every page. One thread may use it at a time.
 */
public final class LanguageDetector {
  /** The language of a page with too little text to tell, and no declaration. */
  public static final String UNKNOWN = "";

  /** A long text is sampled at this many places, as it may open with a quotation or with code. */
  private static final int SAMPLES = 3;

  private static final int SAMPLE_CHARS = 160;

  private static final int MIN_LETTERS = 12;

  /** Low, because a Chinese page about software may be mostly code. */
  private static final double MIN_SCRIPT_SHARE = 0.1;

  /** Added to the declared language's log-likelihood. A short sentence outweighs it. */
  private static final double DECLARED = 15;

  private static final Set<String> CODES = Set.of(Locale.getISOLanguages());

  private final LangIdV3 model = new LangIdV3(Shared.MODEL);

  /** The library would unpack its model again for each detector. */
  private static final class Shared {
    static final Model MODEL = Model.defaultModel();
  }

  /** Loads the model that all detectors share on a spare core, so that the first need not wait. */
  public static void loadInBackground() {
    Thread thread = new Thread(LanguageDetector::new, "linkshed-languages");
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Gives a two-letter ISO 639-1 code, or {@link #UNKNOWN}.
   *
   * @param declaration such as "de-AT"; empty if there is none
   */
  public String detect(String title, String text, String declaration) {
    String declared = code(declaration.strip().split("[-_,; ]", 2)[0]).orElse(UNKNOWN);
    String sample = letters(title + "\n" + sample(text));
    if (sample.replace(" ", "").length() < MIN_LETTERS) {
      return declared;
    }
    // Names and code look like any language by chance. Where nothing is declared, they stay
    // English.
    String expected = declared.equals(UNKNOWN) ? Stemmers.ENGLISH : declared;
    model.reset();
    model.append(sample);
    String best = UNKNOWN;
    double most = Double.NEGATIVE_INFINITY;
    for (DetectedLanguage candidate : model.rank(false)) {
      String language = merged(candidate.langCode);
      double score = candidate.confidence + (language.equals(expected) ? DECLARED : 0);
      if (score > most) {
        best = language;
        most = score;
      }
    }
    return best;
  }

  /**
   * A two-letter code in any case as {@link #detect} would give it, or nothing if it is no
   * language's.
   */
  public static Optional<String> code(String typed) {
    return Optional.of(merged(typed.toLowerCase(Locale.ROOT))).filter(CODES::contains);
  }

  /** The written forms of Norwegian are too alike to be told apart. */
  private static String merged(String code) {
    return code.equals("nb") || code.equals("nn") ? "no" : code;
  }

  /**
   * Lower-case words alone, as the model has seen few capitals and takes box drawings and emoji for
   * rare languages. A few words of another script would outweigh any amount of Latin, so they go
   * too.
   */
  private static String letters(String text) {
    int latin = 0;
    int others = 0;
    for (int i = 0; i < text.length(); i++) {
      if (isLetter(text.charAt(i))) {
        latin += isLatin(text.charAt(i)) ? 1 : 0;
        others += isLatin(text.charAt(i)) ? 0 : 1;
      }
    }
    boolean onlyLatin = others < MIN_SCRIPT_SHARE * (latin + others);
    StringBuilder words = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\'' || (isLetter(c) && (isLatin(c) || !onlyLatin))) {
        words.append(c);
      } else if (words.isEmpty() || words.charAt(words.length() - 1) != ' ') {
        words.append(' ');
      }
    }
    return words.toString().toLowerCase(Locale.ROOT);
  }

  /** With the vowel signs of Indic and South-East Asian scripts. */
  private static boolean isLetter(char c) {
    return Character.isAlphabetic(c) || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  /** The second range is mostly Vietnamese. */
  private static boolean isLatin(char c) {
    return c < 0x370 || (c >= 0x1e00 && c <= 0x1eff);
  }

  private static String sample(String text) {
    if (text.length() <= SAMPLES * SAMPLE_CHARS) {
      return text;
    }
    StringBuilder sample = new StringBuilder();
    for (int i = 0; i < SAMPLES; i++) {
      int start = text.length() / SAMPLES * i + (text.length() / SAMPLES - SAMPLE_CHARS) / 2;
      sample.append(text, start, start + SAMPLE_CHARS).append(' ');
    }
    return sample.toString();
  }
}
