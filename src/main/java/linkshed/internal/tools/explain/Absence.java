package linkshed.internal.tools.explain;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.Exclusions;
import linkshed.internal.data.index.IndexQuery;
import linkshed.internal.data.index.MatchingPages;
import linkshed.internal.data.query.SearchQuery;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.records.QueryResult;

/** Says why a node of the crawl is outside a topic's base set. */
final class Absence {
  private Absence() {}

  static String reason(OutputFolder folder, String node, Optional<QueryResult> survey)
      throws IOException {
    TopicOutput topic = folder.read(TopicOutput.TYPE);
    if (topic.leftOut().contains(node)) {
      return "The question leaves it out.";
    }
    if (survey.isEmpty() || folder.result(TopicOutput.TYPE).settings().containsKey("root-file")) {
      return "It is no root page, no root page links to it, and it is not among the --in-links of one.";
    }
    QueryResult result = survey.get();
    Optional<SearchIndexOutput> indexed =
        folder.find(SearchIndexOutput.TYPE).filter(SearchIndexOutput::isReadable);
    if (indexed.isEmpty()) {
      return asCopy(result, node).orElse("It is not among the best matches, nor linked with one.");
    }
    try (CrawlIndex index = indexed.get().stored(topic.leftOut()).open()) {
      IndexQuery query =
          new IndexQuery(SearchQuery.parse(topic.query().orElseThrow()), index.reader());
      if (new Exclusions(index, query).contains(node)) {
        return "The query excludes it.";
      }
      int[] pages = index.pagesOf(node, Integer.MAX_VALUE);
      if (pages.length == 0) {
        return "It was never captured, and none of the topic's root pages cites it.";
      }
      return asCopy(result, node)
          .orElse(
              matches(index, query, pages)
                  ? "It has words of the query, but other pages match better, and one site gives only a few root pages. A larger --root-size takes more."
                  : "Its main text does not match the query, and none of the topic's root pages cites it.");
    }
  }

  static Optional<String> asCopy(QueryResult result, String node) {
    return result.getRelevantPages().stream()
        .filter(page -> page.getUrl().equals(node) && !page.getOriginal().isEmpty())
        .findFirst()
        .map(
            page -> "It is a near-duplicate of " + page.getOriginal() + ", which stands for both.");
  }

  private static boolean matches(CrawlIndex index, IndexQuery query, int[] pages)
      throws IOException {
    MatchingPages matching = new MatchingPages(index, query);
    while (matching.next()) {
      if (Arrays.binarySearch(pages, matching.page()) >= 0) {
        return true;
      }
    }
    return false;
  }
}
