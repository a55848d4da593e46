package linkshed.internal.pipeline.topic.focus;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.MainSite;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.data.names.NodeMapping;

/**
 * Says what is ranked, and who has one vote. Sites are ranked, and their owners vote. But where one
 * owner has nearly all of a crawl its sites vote, and a {@link MainSite}'s pages are both ranked
 * and vote.
 *
 * @param mainSite empty if there is none
 */
record Voters(NodeMapping nodeMapping, String mainSite, boolean byOwner) {
  private static final int SAMPLE = 200;

  /** Beyond this, more citers tell nothing, and take long to count. */
  private static final int MAX_CITERS = 10_000;

  /** Empty if there is none. */
  static String mainSite(CrawlIndex index, Set<String> matchingSites) throws IOException {
    if (index.nodeMapping().level() == Level.PAGE && matchingSites.size() <= MainSite.FEW_SITES) {
      for (String site : matchingSites) {
        if (MainSite.dominates(index.siteSize(site), index.pageCount())) {
          return site;
        }
      }
    }
    return "";
  }

  static Voters of(CrawlIndex index, String mainSite) throws IOException {
    NodeMapping mapping = index.nodeMapping();
    if (!mainSite.isEmpty()) {
      return new Voters(mapping, mainSite, false);
    }
    List<String> sample = index.urls(IntStream.of(index.sample(SAMPLE)).sorted().toArray());
    Map<String, Long> byOwner =
        sample.stream().collect(Collectors.groupingBy(mapping::ownerOf, Collectors.counting()));
    return new Voters(
        mapping, "", !MainSite.dominates(Collections.max(byOwner.values()), sample.size()));
  }

  /** What a page is ranked as a part of: its site, or on a main site itself. */
  String unitOf(String page) {
    String site = nodeMapping.siteOf(page);
    return site.equals(mainSite) ? page : site;
  }

  String voterOf(String unit) {
    return byOwner ? nodeMapping.ownerOf(unit) : unit;
  }

  boolean isOnMainSite(String unit) {
    return !mainSite.isEmpty() && nodeMapping.siteOf(unit).equals(mainSite);
  }

  /** How many other voters cite a unit, on any topic. */
  int citing(CrawlIndex index, String unit) throws IOException {
    if (!isOnMainSite(unit)) {
      return index.countCiters(unit, byOwner, MAX_CITERS);
    }
    long main = NodeKey.of(mainSite);
    int[] count = {0};
    index.forEachCiter(
        unit, true, (site, pageCount, pages) -> count[0] += site == main ? pageCount : 1);
    return count[0];
  }
}
