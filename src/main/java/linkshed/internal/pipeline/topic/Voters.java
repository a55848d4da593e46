package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.stream.IntStream;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.MainSite;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.data.names.NodeMapping;

/**
 * Maps pages to voters, each of which has one vote for a target. A voter is a site, except that
 * each page of a {@link MainSite} is a voter by itself.
 *
 * @param mainSite empty if the crawl has none
 */
record Voters(NodeMapping nodeMapping, String mainSite) {

  /** A sample of this size misses a main site once in 240 million times. */
  private static final int TRIED_PAGES = 12;

  static Voters of(CrawlIndex index) throws IOException {
    NodeMapping nodeMapping = index.nodeMapping();
    if (nodeMapping.level() == Level.PAGE) {
      for (String url : index.urls(IntStream.of(index.sample(TRIED_PAGES)).sorted().toArray())) {
        if (MainSite.dominates(index.siteSize(nodeMapping.siteOf(url)), index.pageCount())) {
          return new Voters(nodeMapping, nodeMapping.siteOf(url));
        }
      }
    }
    return new Voters(nodeMapping, "");
  }

  String of(String page) {
    return of(page, nodeMapping.siteOf(page));
  }

  String of(String page, String site) {
    return site.equals(mainSite) ? page : site;
  }

  /** How many voters cite a node, on any topic. */
  int citing(CrawlIndex index, String node) throws IOException {
    long own = NodeKey.of(nodeMapping.siteOf(node));
    long main = NodeKey.of(mainSite);
    int[] count = {0};
    index.forEachCiter(
        node,
        true,
        (site, pageCount, pages) -> count[0] += site == main ? pageCount : site == own ? 0 : 1);
    return count[0];
  }
}
