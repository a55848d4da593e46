package linkshed.internal.pipeline.report;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.records.SiteCitation;

/** One task's votes for the leading authorities, summed by site. */
final class CitationCounts {
  static final String SET = "citations";
  static final Comparator<SiteCitation> ORDER =
      Comparator.comparingInt(SiteCitation::getAuthority).thenComparingLong(SiteCitation::getSite);

  /** The anchors kept from the authority's own site. Any other site gives one. */
  static final int OWN_ANCHORS = 30;

  /** By authority, and then by site. */
  private final Map<Integer, Long2ObjectMap<SiteCitation>> sums = new TreeMap<>();

  /** Adds to a site's count of citing pages, and returns its running total. */
  SiteCitation add(int authority, long site, boolean own, int pages) {
    SiteCitation sum =
        sums.computeIfAbsent(authority, first -> new Long2ObjectOpenHashMap<>())
            .computeIfAbsent(
                site, first -> new SiteCitation(authority, site, own, 0, new ArrayList<>()));
    sum.setPages(sum.getPages() + pages);
    return sum;
  }

  static boolean wantsAnchors(SiteCitation sum) {
    return sum.getAnchors().size() < (sum.getOwn() ? OWN_ANCHORS : 1);
  }

  static void quote(SiteCitation sum, String anchor) {
    if (wantsAnchors(sum) && AnchorTitles.isDescriptive(anchor)) {
      sum.getAnchors().add(anchor);
    }
  }

  void emit(TaskOutput out) throws IOException {
    for (Long2ObjectMap<SiteCitation> bySite : sums.values()) {
      long[] sites = bySite.keySet().toLongArray();
      Arrays.sort(sites);
      for (long site : sites) {
        out.emit(SET, bySite.get(site));
      }
    }
  }
}
