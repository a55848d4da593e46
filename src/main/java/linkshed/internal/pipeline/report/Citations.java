package linkshed.internal.pipeline.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.records.SiteCitation;

/** One task's votes for the leading authorities, summed by site. */
final class Citations {
  static final String SET = "citations";
  static final Comparator<SiteCitation> ORDER =
      Comparator.comparingInt(SiteCitation::getAuthority).thenComparingLong(SiteCitation::getSite);

  /** Another site is quoted once, and the authority's own so often. */
  static final int OWN_ANCHORS = 30;

  private final Map<SiteCitation, SiteCitation> sums = new TreeMap<>(ORDER);

  /** Counts some of a site's pages, and gives the site's sum. */
  SiteCitation add(int authority, long site, boolean own, int pages) {
    SiteCitation sum =
        sums.computeIfAbsent(
            new SiteCitation(authority, site, own, 0, new ArrayList<>()), first -> first);
    sum.setPages(sum.getPages() + pages);
    return sum;
  }

  static boolean wantsAnchors(SiteCitation sum) {
    return sum.getAnchors().size() < (sum.getOwn() ? OWN_ANCHORS : 1);
  }

  static void quote(SiteCitation sum, String anchor) {
    if (wantsAnchors(sum) && Anchors.saysSomething(anchor)) {
      sum.getAnchors().add(anchor);
    }
  }

  void emit(TaskOutput out) throws IOException {
    for (SiteCitation sum : sums.values()) {
      out.emit(SET, sum);
    }
  }
}
