package linkshed.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.TokenFilter;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.cjk.CJKBigramFilter;
import org.apache.lucene.analysis.cjk.CJKWidthFilter;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.en.EnglishPossessiveFilter;
import org.apache.lucene.analysis.en.KStemFilter;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;

/**
 * The Lucene analyzers that topics, labels and search share. They fold case and accents, and stem
 * English. Chinese, Japanese and Korean need no dictionary: each character is a term, and so is
 * each adjacent pair.
 */
public final class Analyzers {
  private static final int CJK =
      CJKBigramFilter.HAN
          | CJKBigramFilter.HIRAGANA
          | CJKBigramFilter.KATAKANA
          | CJKBigramFilter.HANGUL;

  private Analyzers() {}

  /** For pages. */
  public static Analyzer analyzer() {
    return new Chain(true);
  }

  /** For queries: a Chinese word gives only its pairs, so that half of it is no match. */
  public static Analyzer queryAnalyzer() {
    return new Chain(false);
  }

  /** A query's distinct terms, in order. */
  public static List<String> queryTerms(String query) {
    Set<String> terms = new LinkedHashSet<>();
    try (Analyzer analyzer = queryAnalyzer()) {
      forEachTerm(analyzer, query, terms::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return List.copyOf(terms);
  }

  static void forEachTerm(Analyzer analyzer, String text, Consumer<String> action)
      throws IOException {
    try (TokenStream tokens = analyzer.tokenStream("", text)) {
      CharTermAttribute term = tokens.getAttribute(CharTermAttribute.class);
      tokens.reset();
      while (tokens.incrementToken()) {
        action.accept(term.toString());
      }
      tokens.end();
    }
  }

  private static final class Chain extends Analyzer {
    private final boolean singleCharacters;

    Chain(boolean singleCharacters) {
      this.singleCharacters = singleCharacters;
    }

    @Override
    protected TokenStreamComponents createComponents(String field) {
      Tokenizer source = new StandardTokenizer();
      TokenStream terms = new EnglishPossessiveFilter(folded(source));
      terms = new CJKBigramFilter(terms, CJK, singleCharacters);
      terms = new StopFilter(terms, EnglishAnalyzer.ENGLISH_STOP_WORDS_SET);
      // Porter's stemmer would make one term of "animal" and "animation".
      return new TokenStreamComponents(source, new Singulars(new KStemFilter(terms)));
    }

    @Override
    protected TokenStream normalize(String field, TokenStream in) {
      return folded(in);
    }

    private static TokenStream folded(TokenStream in) {
      return new ASCIIFoldingFilter(new LowerCaseFilter(new CJKWidthFilter(in)));
    }
  }

  /** KStem leaves a plural alone when its dictionary lists it, as with "games" and "movies". */
  private static final class Singulars extends TokenFilter {
    private static final CharArraySet NOT_PLURAL =
        new CharArraySet(List.of("news", "series", "species"), false);

    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);

    Singulars(TokenStream in) {
      super(in);
    }

    @Override
    public boolean incrementToken() throws IOException {
      if (!input.incrementToken()) {
        return false;
      }
      int last = term.length() - 1;
      if (last >= 3
          && term.charAt(last) == 's'
          && "isu".indexOf(term.charAt(last - 1)) < 0
          && !NOT_PLURAL.contains(term.buffer(), 0, term.length())) {
        term.setLength(last);
      }
      return true;
    }
  }
}
