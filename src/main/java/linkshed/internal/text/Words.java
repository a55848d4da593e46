package linkshed.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.cjk.CJKBigramFilter;
import org.apache.lucene.analysis.cjk.CJKWidthFilter;
import org.apache.lucene.analysis.core.DecimalDigitFilter;
import org.apache.lucene.analysis.en.EnglishPossessiveFilter;
import org.apache.lucene.analysis.icu.ICUNormalizer2Filter;
import org.apache.lucene.analysis.miscellaneous.LengthFilter;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.util.ElisionFilter;

/**
 * Cuts text into words, in the same way for every language, so that a query's words line up with
 * any page's.
 *
 * <p>The boundaries are Unicode's, with ICU's dictionaries for Thai, Lao, Khmer and Burmese.
 * Chinese, Japanese and Korean need none: each character is a word, and so is each adjacent pair.
 * Case is folded, and an elided article or a possessive "'s" is removed. Accents stay, for the
 * stemmers.
 */
public final class Words {
  /** Anything longer is encoded data. */
  private static final int MAX_LENGTH = 255;

  /** A paragraph of Thai may be one token, until it is cut into words. */
  private static final int MAX_RUN = 4096;

  private static final int CJK =
      CJKBigramFilter.HAN
          | CJKBigramFilter.HIRAGANA
          | CJKBigramFilter.KATAKANA
          | CJKBigramFilter.HANGUL;

  /** Those of French and Italian. They apply everywhere, since quotations cross languages. */
  private static final CharArraySet ELIDED =
      new CharArraySet(
          List.of(
              "l d j m n s t c qu jusqu lorsqu puisqu quoiqu un all dall dell nell sull coll quest"
                  .split(" ")),
          false);

  private static final Analyzer ANALYZER =
      new Analyzer() {
        @Override
        protected TokenStreamComponents createComponents(String field) {
          Tokenizer source = tokenizer();
          return new TokenStreamComponents(source, filters(source));
        }
      };

  /**
   * @param start with end, the chars of the text that it came from
   * @param position counts words from 0. A pair of characters shares its first one's
   */
  public record Word(String text, int start, int end, int position) {}

  private Words() {}

  static Tokenizer tokenizer() {
    StandardTokenizer tokenizer = new StandardTokenizer();
    tokenizer.setMaxTokenLength(MAX_RUN);
    return tokenizer;
  }

  static TokenStream filters(Tokenizer source) {
    TokenStream words =
        new CJKBigramFilter(
            new CJKWidthFilter(new DictionaryBreakFilter(source)), CJK, /* outputUnigrams= */ true);
    words = new DecimalDigitFilter(new ICUNormalizer2Filter(words));
    words = new EnglishPossessiveFilter(new ElisionFilter(words, ELIDED));
    return new LengthFilter(words, 1, MAX_LENGTH);
  }

  /** The words that a page is indexed under. */
  static List<Word> all(String text) {
    if (isPlainWord(text)) {
      return List.of(new Word(text.toLowerCase(Locale.ROOT), 0, text.length(), 0));
    }
    List<Word> words = new ArrayList<>();
    try (TokenStream tokens = ANALYZER.tokenStream("", text)) {
      CharTermAttribute term = tokens.getAttribute(CharTermAttribute.class);
      OffsetAttribute offsets = tokens.getAttribute(OffsetAttribute.class);
      PositionIncrementAttribute step = tokens.getAttribute(PositionIncrementAttribute.class);
      tokens.reset();
      for (int position = -1; tokens.incrementToken(); ) {
        position += step.getPositionIncrement();
        words.add(new Word(term.toString(), offsets.startOffset(), offsets.endOffset(), position));
      }
      tokens.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return words;
  }

  /** ASCII letters and digits, which are most words and need no analyzer. */
  private static boolean isPlainWord(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 'z' || !Character.isLetterOrDigit(text.charAt(i))) {
        return false;
      }
    }
    return !text.isEmpty() && text.length() <= MAX_LENGTH;
  }

  /**
   * For queries and labels: a Chinese word gives only its pairs, so that half of it is no match.
   */
  public static List<Word> of(String text) {
    List<Word> all = all(text);
    List<Word> words = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Word word = all.get(i);
      boolean startsPair = i + 1 < all.size() && all.get(i + 1).position == word.position;
      boolean endsPair = !words.isEmpty() && words.get(words.size() - 1).end >= word.end;
      if (!startsPair && !endsPair) {
        words.add(word);
      }
    }
    return words;
  }
}
