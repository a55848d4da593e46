package linkshed.internal.data.index;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import linkshed.internal.data.query.SearchQuery;
import linkshed.internal.data.query.SearchQuery.Field;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.text.Words;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/** A {@link SearchQuery} in the terms of one index, as Lucene's queries. */
public final class IndexQuery {
  /** In a search, a match in the title counts this many times one in the text. */
  private static final float TITLE_BOOST = 2;

  private final SearchQuery query;
  private final QueryTerms terms;
  private final List<Clause> wanted;
  private final List<String> stopWords;
  private final List<Clause> excluded;

  public IndexQuery(SearchQuery query, IndexReader reader) throws IOException {
    this.query = query;
    terms = new QueryTerms(reader, query.values(Field.LANG, false));
    wanted = terms.clauses(query.wanted());
    stopWords = terms.stopWords();
    // What is excluded is so in every language, since an answer holds more than the matching pages.
    excluded =
        query.excluded().isEmpty()
            ? List.of()
            : new QueryTerms(reader, List.of())
                .clauses(query.excluded().stream().map(List::of).toList());
    if (wanted.isEmpty()) {
      throw new UsageException(
          "the query '"
              + query.text()
              + "' has no word to look for but stop words, such as 'the', which are not indexed; add one that names the topic");
    }
  }

  public SearchQuery typed() {
    return query;
  }

  public QueryTerms terms() {
    return terms;
  }

  /** Distinct, in the query's order; never none. */
  public List<Clause> wanted() {
    return wanted;
  }

  List<Clause> excluded() {
    return excluded;
  }

  /** The typed words that are too common to be indexed. */
  public List<String> stopWords() {
    return stopWords;
  }

  /** Each distinct word of some text, by itself. */
  public List<Clause> clausesOf(String text) throws IOException {
    return terms.clauses(
        Words.of(text).stream()
            .map(word -> List.of(new SearchQuery.Part(word.text(), List.of(word), true, false)))
            .toList());
  }

  /** For a search: the pages with all of the wanted clauses, or with any, scored by BM25. */
  public Query search(boolean all) {
    BooleanQuery.Builder matches = new BooleanQuery.Builder();
    wanted.forEach(clause -> matches.add(inAnyField(clause), all ? Occur.MUST : Occur.SHOULD));
    return restricted(matches.build());
  }

  /** What to mark in a snippet of a field. */
  public Query anyIn(String field) {
    return Clause.anyOf(wanted.stream().map(clause -> clause.in(field)));
  }

  /** The pages whose anchors for other sites hold all of the wanted clauses. */
  public Query anchoring() {
    BooleanQuery.Builder matches = new BooleanQuery.Builder();
    wanted.forEach(clause -> matches.add(clause.in(PageIndex.ANCHORS), Occur.FILTER));
    return restricted(matches.build());
  }

  /** The pages that may match, whatever words they have. */
  Query allowed() {
    return restricted(new MatchAllDocsQuery());
  }

  /** The pages that a minus leaves out. */
  Query excludedPages() {
    return Clause.anyOf(
        Stream.concat(
            excluded.stream().map(IndexQuery::inAnyField),
            Stream.of(Field.values()).flatMap(field -> filters(field, true))));
  }

  private Query restricted(Query matches) {
    BooleanQuery.Builder restricted =
        new BooleanQuery.Builder().add(matches, Occur.MUST).add(excludedPages(), Occur.MUST_NOT);
    for (Field field : Field.values()) {
      if (!query.values(field, false).isEmpty()) {
        restricted.add(Clause.anyOf(filters(field, false)), Occur.FILTER);
      }
    }
    return restricted.build();
  }

  private Stream<Query> filters(Field field, boolean isExcluded) {
    return query.values(field, isExcluded).stream()
        .flatMap(
            value ->
                field == Field.LANG
                    ? Stream.of(new TermQuery(new Term(PageIndex.LANGUAGE, value)))
                    : site(value));
  }

  /** By its address, or by its name in the user's list of sites. */
  private static Stream<Query> site(String site) {
    return Stream.concat(
        Stream.of(new TermQuery(new Term(PageIndex.SITE, site))),
        AddressKey.prefix(site).stream()
            .map(prefix -> new PrefixQuery(new Term(PageIndex.ADDRESS_KEY, prefix))));
  }

  private static Query inAnyField(Clause clause) {
    return Clause.anyOf(
        Stream.of(
            new BoostQuery(clause.in(PageIndex.TITLE), TITLE_BOOST),
            clause.in(PageIndex.TEXT),
            clause.in(PageIndex.ADDRESS)));
  }
}
