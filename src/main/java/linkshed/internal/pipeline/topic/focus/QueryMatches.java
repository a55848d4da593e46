package linkshed.internal.pipeline.topic.focus;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2DoubleOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.IndexQuery;
import linkshed.internal.data.index.MatchingPages;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.math.relevance.Bm25;
import linkshed.internal.math.selection.TopK;

/**
 * One pass over the pages that have any of the query's terms. It holds each one's match, and the
 * best few pages of each site.
 */
public final class QueryMatches {
  /** How many pages are read for their text and links. */
  static final int READ_PAGES = 1000;

  /** How many of those one site may supply. */
  static final int READ_PER_SITE = 40;

  private final Int2DoubleOpenHashMap matches = new Int2DoubleOpenHashMap();
  private final Object2DoubleOpenHashMap<String> siteTotals = new Object2DoubleOpenHashMap<>();
  private final Map<String, TopK<PageMatch>> bySite = new HashMap<>();
  private final TopK<PageMatch> byMatch = new TopK<>(READ_PAGES, PageMatch.BEST_FIRST);
  private final TopK<PageMatch> byBm25;
  private final List<String> missingTerms = new ArrayList<>();
  private final Bm25 bm25;

  /** Keeps the given number of the best pages by BM25. */
  public QueryMatches(CrawlIndex index, IndexQuery query, int best) throws IOException {
    byBm25 = new TopK<>(best, ScoreOrder.by(PageMatch::bm25, PageMatch::url));
    long[] frequencies = new long[query.wanted().size()];
    for (int term = 0; term < frequencies.length; term++) {
      frequencies[term] = index.frequency(query.wanted().get(term));
      if (frequencies[term] == 0) {
        missingTerms.add(query.wanted().get(term).typed());
      }
    }
    MatchingPages found = new MatchingPages(index, query);
    bm25 = new Bm25(index.pageCount(), found.totalLength(), frequencies);
    while (found.next()) {
      PageMatch page =
          new PageMatch(
              found.page(),
              found.url(),
              found.site(),
              bm25.score(found.counts(), found.length()),
              bm25.match(found.counts(), found.length()));
      matches.put(page.page(), page.match());
      siteTotals.addTo(page.site(), page.match());
      byBm25.offer(page);
      byMatch.offer(page);
      bySite
          .computeIfAbsent(page.site(), site -> new TopK<>(READ_PER_SITE, PageMatch.BEST_FIRST))
          .offer(page);
    }
  }

  Bm25 bm25() {
    return bm25;
  }

  public List<String> missingTerms() {
    return missingTerms;
  }

  /** Ascending. */
  public int[] pages() {
    return matches.keySet().intStream().sorted().toArray();
  }

  public Set<String> sites() {
    return bySite.keySet();
  }

  public List<PageMatch> bestByBm25() {
    return byBm25.inOrder();
  }

  /** 0 for a page that does not match. */
  double of(int page) {
    return matches.get(page);
  }

  /** The sum of the matches of a site's pages. */
  double total(String site) {
    return siteTotals.getDouble(site);
  }

  /** The pages to read, best first. Only a main site may supply them all. */
  List<PageMatch> toRead(boolean hasMainSite) {
    return !hasMainSite
        ? bySite.values().stream()
            .flatMap(site -> site.inOrder().stream())
            .sorted(PageMatch.BEST_FIRST)
            .limit(READ_PAGES)
            .toList()
        : byMatch.inOrder();
  }
}
