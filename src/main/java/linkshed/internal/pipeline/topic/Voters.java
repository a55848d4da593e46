package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.stream.IntStream;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.MainSite;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.data.names.NodeMapping;

/**
 * Who has one vote, and is shown once: a site. In a crawl that is nearly all one site, such as an
 * encyclopedia, each of that site's pages stands for itself.
 *
 * @param mainSite that site, or empty
 */
record Voters(NodeMapping nodeMapping, String mainSite) {

  /** So many pages all miss such a site once in 240 million times. */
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
