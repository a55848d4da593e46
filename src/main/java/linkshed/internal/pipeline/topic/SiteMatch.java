package linkshed.internal.pipeline.topic;

import linkshed.internal.data.index.PageDocuments;

/** How one site's pages match the query. Matches are on any one scale. */
final class SiteMatch {
  /** The exponent of a power mean, which rewards a few pages on the topic, but less than many. */
  private static final double POWER = 1.5;

  /** Additive smoothing: off-topic pages added to every site, since one page is weak evidence. */
  private static final int SMOOTHING = 2;

  private static final double ENTRY_SHARE = 0.5;

  private final String site;
  private double sum;
  private int pages;
  private double coverage;
  private PageMatch best;
  private PageMatch topmost;
  private String topmostPlace;

  /** The place is that of {@link PageDocuments#place}. */
  SiteMatch(PageMatch page, String place) {
    site = page.voter();
    best = page;
    topmost = page;
    topmostPlace = place;
    add(page, place);
  }

  void add(PageMatch page, String place) {
    sum += StrictMath.pow(page.match(), POWER);
    pages++;
    coverage = Math.max(coverage, page.coverage());
    best = PageMatch.BEST_FIRST.compare(page, best) < 0 ? page : best;
    if (place.compareTo(topmostPlace) < 0) {
      topmost = page;
      topmostPlace = place;
    }
  }

  String site() {
    return site;
  }

  PageMatch best() {
    return best;
  }

  /** The largest share of the query that one page holds. */
  double coverage() {
    return coverage;
  }

  /** An upper bound on {@link #devotion}. */
  double devotionBound() {
    return devotion(pages, topmost.page());
  }

  /** The mean match of all the site's captured pages, plus half that of its topmost. */
  double devotion(int sitePages, int topPage) {
    return StrictMath.pow(sum / (sitePages + SMOOTHING), 1 / POWER)
        + ENTRY_SHARE * matchOf(topPage);
  }

  /** How many pages of the given match would weigh as much as all of these. */
  double mass(double fullMatch) {
    return sum / StrictMath.pow(fullMatch, POWER);
  }

  /** Whether the site has one page on the topic, of which its topmost page says little. */
  boolean hasLonePage(int topPage) {
    return mass(best.match()) < 2 && matchOf(topPage) < best.match() / 2;
  }

  private double matchOf(int topPage) {
    return topmost.page() == topPage ? topmost.match() : 0;
  }
}
