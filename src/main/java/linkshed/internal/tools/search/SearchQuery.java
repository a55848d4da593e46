package linkshed.internal.tools.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import linkshed.internal.data.index.PageIndex;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.text.Analyzers;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;

/** A parsed query: words, "phrases", and either kind after a minus to leave pages out. */
public record SearchQuery(String text, List<Part> wanted, List<Part> unwanted) {
  public static final int MAX_CHARS = 300;

  private static final float TITLE_WEIGHT = 2;
  private static final Pattern PIECE =
      Pattern.compile("(-?)(?:\"([^\"]*)\"|([^\\s\"]+))", Pattern.UNICODE_CHARACTER_CLASS);

  /** A term, or a phrase's terms with their positions. */
  record Part(List<String> terms, List<Integer> positions) {
    Query inAnyField() {
      return new BooleanQuery.Builder()
          .add(new BoostQuery(in(PageIndex.TITLE), TITLE_WEIGHT), Occur.SHOULD)
          .add(in(PageIndex.TEXT), Occur.SHOULD)
          .add(in(PageIndex.ADDRESS), Occur.SHOULD)
          .build();
    }

    private Query in(String field) {
      PhraseQuery.Builder phrase = new PhraseQuery.Builder();
      for (int i = 0; i < terms.size(); i++) {
        phrase.add(new Term(field, terms.get(i)), positions.get(i));
      }
      return phrase.build();
    }
  }

  public static SearchQuery parse(String text) {
    if (text.length() > MAX_CHARS) {
      throw new UsageException(
          "the query has "
              + Terminal.count(text.length())
              + " characters; shorten it to "
              + MAX_CHARS
              + " or fewer");
    }
    String plain = text.replace('“', '"').replace('”', '"');
    if (plain.chars().filter(c -> c == '"').count() % 2 != 0) {
      throw new UsageException("the query has an unclosed quotation mark; close it or remove it");
    }
    List<Part> wanted = new ArrayList<>();
    List<Part> unwanted = new ArrayList<>();
    for (Matcher piece = PIECE.matcher(plain); piece.find(); ) {
      String word = piece.group(3);
      if (!piece.group(1).isEmpty()) {
        phrase(word == null ? piece.group(2) : word).ifPresent(unwanted::add);
      } else if (word == null) {
        phrase(piece.group(2)).ifPresent(wanted::add);
      } else {
        Analyzers.queryTerms(word).forEach(term -> wanted.add(new Part(List.of(term), List.of(0))));
      }
    }
    if (wanted.isEmpty()) {
      throw new UsageException(
          "the query has no word to look for; add one, other than the likes of 'the' and 'of', which are not indexed");
    }
    return new SearchQuery(text, wanted.stream().distinct().toList(), unwanted);
  }

  /** Pages with all of the wanted parts, or with any. */
  Query query(boolean all) {
    BooleanQuery.Builder query = new BooleanQuery.Builder();
    wanted.forEach(part -> query.add(part.inAnyField(), all ? Occur.MUST : Occur.SHOULD));
    unwanted.forEach(part -> query.add(part.inAnyField(), Occur.MUST_NOT));
    return query.build();
  }

  /** The terms to mark in a snippet. */
  Set<String> terms() {
    return wanted.stream().flatMap(part -> part.terms.stream()).collect(Collectors.toSet());
  }

  /**
   * Analysed as a page is, since only then do Chinese characters get the positions they have there.
   */
  private static Optional<Part> phrase(String words) {
    Part part = new Part(new ArrayList<>(), new ArrayList<>());
    try (Analyzer analyzer = Analyzers.analyzer();
        TokenStream tokens = analyzer.tokenStream("", words)) {
      CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
      PositionIncrementAttribute step = tokens.addAttribute(PositionIncrementAttribute.class);
      tokens.reset();
      for (int position = 0; tokens.incrementToken(); ) {
        position += step.getPositionIncrement();
        part.terms.add(term.toString());
        part.positions.add(position);
      }
      tokens.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return part.terms.isEmpty() ? Optional.empty() : Optional.of(part);
  }
}
