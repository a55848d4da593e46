package linkshed.internal.pipeline.topic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.IndexQuery;
import linkshed.internal.data.index.MatchingPages;
import linkshed.internal.data.index.PageDocuments;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.math.relevance.Bm25;
import linkshed.internal.math.selection.TopK;

/**
 * One pass over the pages that have any of the query's terms. It holds the best of them, and a
 * tally for each site.
 */
final class QueryMatches {
  /** The size of the pool from which pages are chosen to be read for their links. */
  private static final int KEPT_PAGES = 10_000;

  private final TopK<PageMatch> byBm25;
  private final TopK<PageMatch> byMatch = new TopK<>(KEPT_PAGES, PageMatch.BEST_FIRST);
  private final Map<String, SiteMatch> sites = new HashMap<>();
  private final IntArrayList pages = new IntArrayList();
  private final Bm25 bm25;
  private final List<String> missingTerms = new ArrayList<>();

  QueryMatches(CrawlIndex index, Voters voters, IndexQuery query, int rootSize) throws IOException {
    byBm25 = new TopK<>(rootSize, ScoreOrder.by(PageMatch::bm25, PageMatch::url));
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
      String url = found.url();
      String site = found.site();
      PageMatch page =
          new PageMatch(
              found.page(),
              url,
              voters.of(url, site),
              bm25.score(found.counts(), found.length()),
              bm25.match(found.counts(), found.pairs(), found.length()),
              bm25.coverage(found.counts()));
      pages.add(page.page());
      byBm25.offer(page);
      byMatch.offer(page);
      String place = PageDocuments.place(index.nodeMapping(), site, url);
      SiteMatch tally = sites.get(page.voter());
      if (tally == null) {
        sites.put(page.voter(), new SiteMatch(page, place));
      } else {
        tally.add(page, place);
      }
    }
  }

  Bm25 bm25() {
    return bm25;
  }

  List<String> missingTerms() {
    return missingTerms;
  }

  /** Ascending. */
  int[] pages() {
    return pages.toIntArray();
  }

  List<PageMatch> bestByBm25() {
    return byBm25.inOrder();
  }

  List<PageMatch> bestByMatch() {
    return byMatch.inOrder();
  }

  Collection<SiteMatch> sites() {
    return sites.values();
  }
}
