package linkshed.internal.text;

import com.ibm.icu.text.FilteredNormalizer2;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.icu.ICUFoldingFilter;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;

/**
 * Turns {@link Words} into the terms of one language: without stop words, endings or accents.
 *
 * <p>A term starts with its stemmer's code, as in "de:grun" for "Grünen". One index thus holds
 * every language, and a query's word is looked up once for each, with no stem of one language ever
 * matching a word of another.
 */
public final class LanguageAnalyzer extends Analyzer {
  /** The chars, and bytes, that a term has before its stem. */
  public static final int TAG_LENGTH = 3;

  /**
   * Removes accents. It spares the marks of Indic and South-East Asian scripts and of kana, and the
   * Cyrillic short i, because those make another letter.
   */
  private static final Normalizer2 FOLDING =
      new FilteredNormalizer2(
          ICUFoldingFilter.NORMALIZER,
          new UnicodeSet(0x439, 0x439, 0x900, 0x109f, 0x1780, 0x17ff, 0x3040, 0x30ff)
              .complement()
              .freeze());

  private static final Map<String, LanguageAnalyzer> BY_STEMMER = new ConcurrentHashMap<>();

  private final String tag;
  private final Analyzer stemmer;

  private LanguageAnalyzer(String code) {
    tag = code + ":";
    stemmer = Stemmers.create(code);
  }

  /** For a code that {@link LanguageDetector} gives. It is shared, so do not close it. */
  public static LanguageAnalyzer of(String language) {
    return BY_STEMMER.computeIfAbsent(Stemmers.codeFor(language), LanguageAnalyzer::new);
  }

  /** What each of its terms starts with. */
  public String tag() {
    return tag;
  }

  /** A term without its tag. */
  public static String stemOf(String term) {
    return term.substring(TAG_LENGTH);
  }

  /**
   * None for a stop word, and usually one for any other. Some stemmers depend on accents, so a word
   * that stems differently without them has that stem as a second term. It is then found however it
   * is typed.
   */
  public List<String> terms(String word) {
    // Folding the case of the Turkish capital "İ" leaves its dot behind.
    String accented = word.replace("i\u0307", "i");
    String stem = fold(stem(accented));
    if (stem.isEmpty()) {
      return List.of();
    }
    String plain = fold(accented);
    String variant = plain.equals(accented) ? stem : fold(stem(plain));
    return variant.isEmpty() || variant.equals(stem)
        ? List.of(tag + stem)
        : List.of(tag + stem, tag + variant);
  }

  /** What the terms of the words that start with these letters start with. */
  public String prefix(String letters) {
    return tag + fold(stemmer.normalize("", letters).utf8ToString());
  }

  /** Empty for a stop word. */
  private String stem(String word) {
    try (TokenStream tokens = stemmer.tokenStream("", word)) {
      CharTermAttribute term = tokens.getAttribute(CharTermAttribute.class);
      tokens.reset();
      String stem = tokens.incrementToken() ? term.toString() : "";
      // Lucene's analyzers cut up some words that ours keeps whole, such as pairs of Chinese
      // characters.
      boolean whole = stem.isEmpty() || !tokens.incrementToken();
      tokens.end();
      return whole ? stem : word;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String fold(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) > 0x7f) {
        return FOLDING.normalize(word);
      }
    }
    return word;
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    Tokenizer source = Words.tokenizer();
    return new TokenStreamComponents(source, new TermFilter(Words.filters(source)));
  }

  /** Replaces each word by its {@link #terms}, all at the word's position. */
  private final class TermFilter extends TokenFilter {
    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final PositionIncrementAttribute step = addAttribute(PositionIncrementAttribute.class);
    private Iterator<String> pending = Collections.emptyIterator();

    TermFilter(TokenStream words) {
      super(words);
    }

    @Override
    public boolean incrementToken() throws IOException {
      int positions = 0;
      while (!pending.hasNext()) {
        if (!input.incrementToken()) {
          return false;
        }
        positions += step.getPositionIncrement();
        pending = terms(term.toString()).iterator();
      }
      term.setEmpty().append(pending.next());
      step.setPositionIncrement(positions);
      return true;
    }

    @Override
    public void reset() throws IOException {
      super.reset();
      pending = Collections.emptyIterator();
    }
  }
}
