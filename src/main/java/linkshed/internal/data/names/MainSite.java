package linkshed.internal.data.names;

/**
 * The rule for a crawl that is nearly all one site, such as an encyclopedia. Grouping its pages by
 * site tells nothing apart, so callers treat them one by one.
 */
public final class MainSite {
  /** Among more sites than this, even the largest is one of many, and may be a crawler trap. */
  public static final int FEW_SITES = 10;

  private static final double SHARE = 0.8;

  private MainSite() {}

  /** Whether a site with this many of the pages is their main site. */
  public static boolean dominates(long sitePages, long allPages) {
    return sitePages >= SHARE * allPages;
  }
}
