package linkshed.internal.data.index;

import java.util.List;
import java.util.SortedSet;
import java.util.stream.Stream;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.MultiPhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SynonymQuery;

/**
 * One thing that a query looks for, in the index's terms: a word, a phrase, or alternatives of
 * those.
 *
 * @param typed as the user typed it
 * @param stems what is looked up in the query's own language, for people to read
 */
public record Clause(String typed, String stems, List<Phrase> alternatives) {
  /** A word's terms in every language, any of which matches, and its position in a phrase. */
  public record Slot(SortedSet<String> terms, int position) {}

  /** A single word is a phrase of one slot. */
  public record Phrase(List<Slot> slots) {
    Query in(String field) {
      if (slots.size() == 1) {
        SynonymQuery.Builder word = new SynonymQuery.Builder(field);
        slots.get(0).terms.forEach(term -> word.addTerm(new Term(field, term)));
        return word.build();
      }
      MultiPhraseQuery.Builder phrase = new MultiPhraseQuery.Builder();
      for (Slot slot : slots) {
        phrase.add(
            slot.terms.stream().map(term -> new Term(field, term)).toArray(Term[]::new),
            slot.position - slots.get(0).position);
      }
      return phrase.build();
    }
  }

  public Query in(String field) {
    return anyOf(alternatives.stream().map(phrase -> phrase.in(field)));
  }

  public Stream<String> terms() {
    return alternatives.stream()
        .flatMap(phrase -> phrase.slots.stream())
        .flatMap(slot -> slot.terms.stream());
  }

  static Query anyOf(Stream<Query> queries) {
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    queries.forEach(query -> any.add(query, Occur.SHOULD));
    return any.build();
  }
}
