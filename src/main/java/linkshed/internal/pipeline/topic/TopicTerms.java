package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import linkshed.internal.data.index.Clause;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.IndexQuery;
import linkshed.internal.data.query.SearchQuery;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.formats.lists.ListFile;
import linkshed.internal.text.LanguageAnalyzer;
import linkshed.internal.text.LanguageDetector;
import linkshed.internal.text.Words;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * The query and the terms related to it, which together make the fuzzy weight's matrix.
 *
 * @param listed the words of the user's terms file; empty without one
 */
record TopicTerms(String query, String listed) {
  /** The query's and related terms together, as in Yang and Zhou's example. */
  private static final int USUAL_COUNT = 10;

  private static final int MAX_COUNT = 100;

  /** Checks the query, and reads the terms file if there is one. */
  static TopicTerms read(Configuration conf, String query) throws IOException {
    SearchQuery parsed = SearchQuery.parse(query);
    int count =
        parsed.wanted().stream().mapToInt(List::size).sum()
            + parsed.excluded().size()
            + parsed.filters().size();
    if (count > MAX_COUNT) {
      throw new UsageException(
          "--query has " + count + " terms; shorten it to " + MAX_COUNT + " or fewer");
    }
    Optional<Path> file = TopicStage.TERMS.find(conf);
    if (file.isEmpty()) {
      return new TopicTerms(query, "");
    }
    String listed = String.join("\n", ListFile.entries(conf, file.get()));
    Set<String> related = distinctWords(listed);
    related.removeAll(distinctWords(query));
    if (related.isEmpty()) {
      throw new UsageException(
          file.get()
              + " has no term besides the query's; list related terms, one a line, or leave out --terms");
    } else if (related.size() > MAX_COUNT) {
      throw new UsageException(
          file.get()
              + " has "
              + related.size()
              + " terms; keep the "
              + MAX_COUNT
              + " or fewer that matter most");
    }
    return new TopicTerms(query, listed);
  }

  private static Set<String> distinctWords(String text) {
    LanguageAnalyzer language = LanguageAnalyzer.of(LanguageDetector.UNKNOWN);
    return Words.of(text).stream()
        .flatMap(word -> language.terms(word.text()).stream().limit(1))
        .collect(Collectors.toCollection(HashSet::new));
  }

  IndexQuery resolve(CrawlIndex index) throws IOException {
    return new IndexQuery(SearchQuery.parse(query), index.reader());
  }

  /**
   * The stems of the related terms: the user's, or else those that most often stand with the
   * query's.
   */
  List<String> findRelated(CrawlIndex index, IndexQuery resolved, int[] matching)
      throws IOException {
    int room = USUAL_COUNT - resolved.wanted().size();
    return listed.isEmpty() && room > 0
        ? RelatedTerms.find(index, resolved, matching, room)
        : listedClauses(resolved).stream().map(Clause::stems).toList();
  }

  /** The query's clauses, and then those of what {@link #findRelated} gave. */
  List<Clause> all(IndexQuery resolved, List<String> related) throws IOException {
    List<Clause> all = new ArrayList<>(resolved.wanted());
    all.addAll(
        listed.isEmpty()
            ? related.stream().map(resolved.terms()::ofStem).toList()
            : listedClauses(resolved));
    return all;
  }

  private List<Clause> listedClauses(IndexQuery resolved) throws IOException {
    List<String> own = resolved.wanted().stream().map(Clause::stems).toList();
    return resolved.clausesOf(listed).stream()
        .filter(clause -> !own.contains(clause.stems()))
        .toList();
  }
}
