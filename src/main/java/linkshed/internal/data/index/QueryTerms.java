package linkshed.internal.data.index;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.data.query.SearchQuery.Part;
import linkshed.internal.math.selection.TopK;
import linkshed.internal.text.LanguageAnalyzer;
import linkshed.internal.text.LanguageDetector;
import linkshed.internal.text.Words;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;

/**
 * Turns a query's words into an index's terms, in every language that the index holds.
 *
 * <p>The query's own language matters only for stop words: "die" is one in "die Grünen" and not in
 * "die hard". It is taken to be the language in which the most pages have the query's rarest word.
 */
public final class QueryTerms {
  /** A prefix stands for at most this many terms, the commonest. Lucene takes 1,024 for a word. */
  private static final int MAX_EXPANSIONS = 900;

  private record Expansion(String term, int pages) {}

  private final IndexReader reader;

  /** Those with the most pages first. English is always there, for names that are no pages. */
  private final List<LanguageAnalyzer> languages;

  private final Set<String> stopWords = new LinkedHashSet<>();

  /**
   * @param only the languages of the pages that may match; empty for all
   */
  QueryTerms(IndexReader reader, List<String> only) throws IOException {
    this.reader = reader;
    Map<LanguageAnalyzer, Integer> pages = new LinkedHashMap<>();
    TermsEnum codes = terms(PageIndex.LANGUAGE);
    while (codes.next() != null) {
      String code = codes.term().utf8ToString();
      if (only.isEmpty() || only.contains(code)) {
        pages.merge(LanguageAnalyzer.of(code), codes.docFreq(), Integer::sum);
      }
    }
    pages.putIfAbsent(LanguageAnalyzer.of(LanguageDetector.UNKNOWN), 0);
    languages =
        pages.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .map(Map.Entry::getKey)
            .toList();
  }

  /** The words that have been left out so far. */
  List<String> stopWords() {
    return List.copyOf(stopWords);
  }

  /** Plain words are taken to be in one language. Each other part may have its own. */
  List<Clause> clauses(List<List<Part>> entries) throws IOException {
    LanguageAnalyzer ofPlainWords =
        languageOf(entries.stream().flatMap(List::stream).filter(Part::isPlain).toList());
    Map<String, Clause> clauses = new LinkedHashMap<>();
    for (List<Part> alternatives : entries) {
      List<Clause.Phrase> phrases = new ArrayList<>();
      List<String> stems = new ArrayList<>();
      for (Part part : alternatives) {
        LanguageAnalyzer language = part.isPlain() ? ofPlainWords : languageOf(List.of(part));
        List<String> shown = new ArrayList<>();
        List<Clause.Slot> slots = slots(part, language, shown);
        if (!slots.isEmpty()) {
          phrases.add(new Clause.Phrase(slots));
          stems.add(String.join(" ", shown));
        }
      }
      if (!phrases.isEmpty()) {
        String typed = alternatives.stream().map(Part::typed).collect(Collectors.joining(" OR "));
        Clause clause = new Clause(typed, String.join(" OR ", stems), phrases);
        clauses.putIfAbsent(clause.stems(), clause);
      }
    }
    return List.copyOf(clauses.values());
  }

  /** A stem from a page's bag of terms, in any language. */
  public Clause ofStem(String stem) {
    SortedSet<String> terms = new TreeSet<>();
    languages.forEach(language -> terms.add(language.tag() + stem));
    return new Clause(stem, stem, List.of(new Clause.Phrase(List.of(new Clause.Slot(terms, 0)))));
  }

  /** How many pages have a stem. Each page has one language, so none is counted twice. */
  public int pagesWithStem(String stem) throws IOException {
    int pages = 0;
    for (LanguageAnalyzer language : languages) {
      pages += reader.docFreq(new Term(PageIndex.TEXT, language.tag() + stem));
    }
    return pages;
  }

  private LanguageAnalyzer languageOf(List<Part> parts) throws IOException {
    LanguageAnalyzer best = languages.get(0);
    int most = 0;
    for (LanguageAnalyzer language : languages) {
      int rarest = Integer.MAX_VALUE;
      for (Part part : parts) {
        for (Words.Word word :
            part.words().subList(0, part.words().size() - (part.isPrefix() ? 1 : 0))) {
          List<String> terms = language.terms(word.text());
          if (!terms.isEmpty()) {
            rarest = Math.min(rarest, reader.docFreq(new Term(PageIndex.TEXT, terms.get(0))));
          }
        }
      }
      if (rarest != Integer.MAX_VALUE && rarest > most) {
        best = language;
        most = rarest;
      }
    }
    return best;
  }

  /** Adds each slot's stem to those shown. */
  private List<Clause.Slot> slots(Part part, LanguageAnalyzer own, List<String> shown)
      throws IOException {
    List<Clause.Slot> slots = new ArrayList<>();
    for (Words.Word word : part.words()) {
      boolean isPrefix = part.isPrefix() && word.equals(part.words().get(part.words().size() - 1));
      List<String> inOwn = own.terms(word.text());
      if (inOwn.isEmpty() && !isPrefix) {
        stopWords.add(word.text());
        continue;
      }
      SortedSet<String> terms = isPrefix ? expand(word.text()) : new TreeSet<>();
      languages.forEach(language -> terms.addAll(language.terms(word.text())));
      slots.add(new Clause.Slot(terms, word.position()));
      shown.add(isPrefix ? word.text() + "*" : LanguageAnalyzer.stemOf(inOwn.get(0)));
    }
    return slots;
  }

  private SortedSet<String> expand(String letters) throws IOException {
    TopK<Expansion> commonest =
        new TopK<>(MAX_EXPANSIONS, ScoreOrder.by(Expansion::pages, Expansion::term));
    // A slot needs a term even if no page has one.
    SortedSet<String> expansions = new TreeSet<>(Set.of(languages.get(0).prefix(letters)));
    TermsEnum terms = terms(PageIndex.TEXT);
    for (LanguageAnalyzer language : languages) {
      BytesRef prefix = new BytesRef(language.prefix(letters));
      for (boolean more = CrawlIndex.seek(terms, prefix);
          more;
          more = CrawlIndex.next(terms, prefix)) {
        commonest.offer(new Expansion(terms.term().utf8ToString(), terms.docFreq()));
      }
    }
    commonest.inOrder().forEach(expansion -> expansions.add(expansion.term));
    return expansions;
  }

  private TermsEnum terms(String field) throws IOException {
    Terms terms = MultiTerms.getTerms(reader, field);
    return terms == null ? TermsEnum.EMPTY : terms.iterator();
  }
}
