package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.IndexedLink;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.math.selection.TopK;

/**
 * The sites most devoted to the query, each with the page that shows it. Devotion runs from 0 to 1.
 */
final class DevotedSites {
  /** A site, with its number of captured pages and its topmost page. */
  record Site(SiteMatch matches, int pageCount, int topPage, double devotion) {}

  private final CrawlIndex index;
  private final Map<String, Site> sites = new LinkedHashMap<>();

  DevotedSites(CrawlIndex index, QueryMatches matches, int limit) throws IOException {
    this.index = index;
    TopK<SiteMatch> promising =
        new TopK<>(limit, ScoreOrder.by(SiteMatch::devotionBound, SiteMatch::site));
    matches.sites().forEach(promising::offer);
    List<Site> found = new ArrayList<>();
    for (SiteMatch site : promising.inOrder()) {
      // A page of the main site votes by itself, and the index has no site under its name.
      int size = index.siteSize(site.site());
      int top = size <= 1 ? site.best().page() : index.topPages(site.site(), 1)[0];
      found.add(new Site(site, Math.max(1, size), top, site.devotion(Math.max(1, size), top)));
    }
    found.sort(ScoreOrder.by(Site::devotion, site -> site.matches.site()));
    for (Site site : found) {
      sites.put(
          site.matches.site(),
          new Site(
              site.matches, site.pageCount, site.topPage, site.devotion / found.get(0).devotion));
    }
  }

  /** Most devoted first. */
  Collection<Site> all() {
    return sites.values();
  }

  double devotion(String voter) {
    Site site = sites.get(voter);
    return site == null ? 0 : site.devotion;
  }

  /**
   * The node that stands for a site: its entry page, captured or only linked, and failing that its
   * topmost page. A general site with one page on the topic is shown by that page.
   */
  String shownBy(Site site) throws IOException {
    NodeMapping nodeMapping = index.nodeMapping();
    if (nodeMapping.level() != Level.PAGE) {
      return site.matches.site();
    }
    if (site.pageCount == 1 || site.matches.hasLonePage(site.topPage)) {
      return site.matches.best().url();
    }
    Predicate<String> isEntry = url -> nodeMapping.sites().isEntry(url, site.matches.site());
    String top = index.urls(new int[] {site.topPage}).get(0);
    if (isEntry.test(top)) {
      return top;
    }
    return index.page(site.topPage).links().stream()
        .map(IndexedLink::target)
        .filter(isEntry)
        .findFirst()
        .orElse(top);
  }
}
