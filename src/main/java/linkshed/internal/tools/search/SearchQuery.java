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

/** A parsed query: words, "phrases", and -words or -"phrases" that exclude pages. */
public record SearchQuery(String text, List<Clause> included, List<Clause> excluded) {
  public static final int MAX_CHARS = 300;

  private static final float TITLE_WEIGHT = 2;
  private static final Pattern TOKEN =
      Pattern.compile("(-?)(?:\"([^\"]*)\"|([^\\s\"]+))", Pattern.UNICODE_CHARACTER_CLASS);

  /** A term, or a phrase's terms with their positions. */
  record Clause(List<String> terms, List<Integer> positions) {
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
    List<Clause> included = new ArrayList<>();
    List<Clause> excluded = new ArrayList<>();
    for (Matcher token = TOKEN.matcher(plain); token.find(); ) {
      String word = token.group(3);
      if (!token.group(1).isEmpty()) {
        phrase(word == null ? token.group(2) : word).ifPresent(excluded::add);
      } else if (word == null) {
        phrase(token.group(2)).ifPresent(included::add);
      } else {
        Analyzers.queryTerms(word)
            .forEach(term -> included.add(new Clause(List.of(term), List.of(0))));
      }
    }
    if (included.isEmpty()) {
      throw new UsageException(
          "the query has no word to look for; add one, other than the likes of 'the' and 'of', which are not indexed");
    }
    return new SearchQuery(text, included.stream().distinct().toList(), excluded);
  }

  /** Matches pages that have all of the included clauses, or else any of them. */
  Query toLucene(boolean all) {
    BooleanQuery.Builder query = new BooleanQuery.Builder();
    included.forEach(clause -> query.add(clause.inAnyField(), all ? Occur.MUST : Occur.SHOULD));
    excluded.forEach(clause -> query.add(clause.inAnyField(), Occur.MUST_NOT));
    return query.build();
  }

  /** The terms to mark in a snippet. */
  Set<String> terms() {
    return included.stream().flatMap(clause -> clause.terms.stream()).collect(Collectors.toSet());
  }

  /** Uses the analyzer for pages, so that Chinese terms get the same positions as in the index. */
  private static Optional<Clause> phrase(String words) {
    Clause clause = new Clause(new ArrayList<>(), new ArrayList<>());
    try (Analyzer analyzer = Analyzers.analyzer();
        TokenStream tokens = analyzer.tokenStream("", words)) {
      CharTermAttribute term = tokens.addAttribute(CharTermAttribute.class);
      PositionIncrementAttribute step = tokens.addAttribute(PositionIncrementAttribute.class);
      tokens.reset();
      for (int position = 0; tokens.incrementToken(); ) {
        position += step.getPositionIncrement();
        clause.terms.add(term.toString());
        clause.positions.add(position);
      }
      tokens.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return clause.terms.isEmpty() ? Optional.empty() : Optional.of(clause);
  }
}
