package linkshed.internal.pipeline.topic;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import linkshed.internal.data.index.Clause;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.IndexQuery;
import linkshed.internal.data.index.IndexedPage;
import linkshed.internal.data.index.Occurrences;
import linkshed.internal.data.index.PageIndex;
import linkshed.internal.math.fuzzy.FuzzyRelation;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.math.selection.TopK;
import linkshed.internal.text.ContentWords;
import linkshed.internal.text.LanguageAnalyzer;
import linkshed.internal.text.Words;

/** Finds the terms of highest mean Jaccard overlap with a query's, for the fuzzy weight. */
final class RelatedTerms {
  /** If more pages match, an even sample of them is read. */
  private static final int MAX_PAGES = 20_000;

  private record Related(String term, double overlap, long pages) {}

  private RelatedTerms() {}

  static List<String> find(CrawlIndex index, IndexQuery resolved, int[] matching, int count)
      throws IOException {
    List<Clause> query = resolved.wanted();
    int step = 1 + (matching.length - 1) / MAX_PAGES;
    NameTable stems = new NameTable();
    // The query's own stems take the first ids, and are no candidates.
    query.stream().flatMap(Clause::terms).map(LanguageAnalyzer::stemOf).forEach(stems::add);
    int firstCandidate = stems.size();
    int[][] cooccurrence =
        cooccurrence(
            index,
            stems,
            query,
            IntStream.range(0, matching.length / step).map(i -> matching[i * step]).toArray());
    long[] queryPages = new long[query.size()];
    for (int k = 0; k < queryPages.length; k++) {
      queryPages[k] = index.frequency(query.get(k));
    }
    // Bound each overlap by assuming that the term is on no other page, to save index look-ups.
    double[] bounds = new double[stems.size()];
    Arrays.setAll(bounds, term -> overlap(cooccurrence, step, term, 0, queryPages));
    int[] order = IntStream.range(firstCandidate, bounds.length).toArray();
    IntArrays.quickSort(order, (a, b) -> Double.compare(bounds[b], bounds[a]));
    TopK<Related> best =
        new TopK<>(
            count,
            Comparator.comparingDouble(Related::overlap)
                .thenComparingLong(Related::pages)
                .reversed()
                .thenComparing(Related::term));
    ContentWords content = new ContentWords();
    double least = 0;
    for (int i = 0; i < order.length && bounds[order[i]] >= least; i++) {
      String term = stems.name(order[i]);
      long pages = content.contains(term) ? resolved.terms().pagesWithStem(term) : 0;
      if (pages > 0
          && best.offer(
              new Related(term, overlap(cooccurrence, step, order[i], pages, queryPages), pages))
          && best.inOrder().size() == count) {
        least = best.inOrder().get(count - 1).overlap;
      }
    }
    return best.inOrder().stream().map(Related::term).toList();
  }

  /** Co-occurrence counts: for each query term, the pages that it shares with each other term. */
  private static int[][] cooccurrence(
      CrawlIndex index, NameTable stems, List<Clause> query, int[] pages) throws IOException {
    int queryTerms = query.size();
    List<Occurrences> clauses = new ArrayList<>();
    for (Clause clause : query) {
      clauses.add(new Occurrences(index, clause.in(PageIndex.TEXT)));
    }
    int[][] cooccurrence = new int[queryTerms][0];
    index.forEachBag(
        pages,
        stems,
        (page, bag) -> {
          int[] terms = bag.terms();
          for (int k = 0; k < queryTerms; k++) {
            cooccurrence[k] = IntArrays.grow(cooccurrence[k], stems.size());
            for (int i = clauses.get(k).has(page) ? 0 : terms.length; i < terms.length; i++) {
              cooccurrence[k][terms[i]]++;
            }
          }
        });
    return cooccurrence;
  }

  /**
   * Each stem's shortest spelling on the first page that has it, since "zuck" means nothing to a
   * reader and "zucker" does.
   */
  static List<String> asWritten(CrawlIndex index, IndexQuery query, List<String> stems)
      throws IOException {
    List<String> words = new ArrayList<>();
    for (String stem : stems) {
      int[] first = new Occurrences(index, query.terms().ofStem(stem).in(PageIndex.TEXT)).first(1);
      words.add(first.length == 0 ? stem : spelling(index.page(first[0]), stem));
    }
    return words;
  }

  private static String spelling(IndexedPage page, String stem) {
    LanguageAnalyzer language = LanguageAnalyzer.of(page.language());
    return Words.of(page.title() + "\n" + page.text()).stream()
        .map(Words.Word::text)
        .distinct()
        .filter(word -> language.terms(word).contains(language.tag() + stem))
        .min(Comparator.comparingInt(String::length))
        .orElse(stem);
  }

  private static double overlap(
      int[][] cooccurrence, int step, int term, long pages, long[] queryPages) {
    double sum = 0;
    for (int k = 0; k < cooccurrence.length; k++) {
      long both = Math.min(queryPages[k], (long) cooccurrence[k][term] * step);
      sum += FuzzyRelation.overlap(both, Math.max(both, pages), queryPages[k]);
    }
    return sum / cooccurrence.length;
  }
}
