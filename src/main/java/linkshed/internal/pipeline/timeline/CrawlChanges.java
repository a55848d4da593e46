package linkshed.internal.pipeline.timeline;

import java.io.IOException;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import linkshed.internal.data.graph.NodeLookup;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.math.tracking.CommunityTracker;
import linkshed.internal.records.CommunityEvent;
import linkshed.internal.records.LastingCommunity;

/** Tells a change in a community from a change in what the crawler fetched. */
record CrawlChanges(LastingCommunities lasting, CrawlCoverage coverage, List<PeriodFiles> periods) {
  /** So many sites do not leave a crawl, and everyone's links, at the same time by accident. */
  private static final int MANY_SITES = 3;

  /**
   * A birth or an end counts only if the smaller of two crawls has this share of the larger's
   * sites.
   */
  private static final double STEADY = 2 / 3.0;

  /** Whether an event may be no more than sites entering or leaving the crawl. */
  boolean explain(CommunityEvent event) throws IOException {
    int period = event.getPeriod();
    LastingCommunity community = lasting.get(event.getCommunity());
    if (event.getOther() != 0) {
      return changes(community, period) || changes(lasting.get(event.getOther()), period);
    }
    boolean born = event.getEvent().equals(Option.spell(CommunityTracker.Kind.BORN));
    return !isSteady(period)
        || (changes(community, period) && !isGone(community, born ? period - 1 : period));
  }

  /**
   * Whether its main site, or a third of its leading sites, was captured on only one side of a
   * period's start.
   */
  private boolean changes(LastingCommunity community, int period) {
    long[] sites =
        lasting
            .sites(community)
            .distinct()
            .filter(
                site -> coverage.isCaptured(site, period) || coverage.isCaptured(site, period - 1))
            .toArray();
    LongPredicate changed =
        site -> coverage.isCaptured(site, period) != coverage.isCaptured(site, period - 1);
    return sites.length == 0
        || changed.test(sites[0])
        || 3 * LongStream.of(sites).filter(changed).count() >= sites.length;
  }

  private boolean isSteady(int period) {
    int before = coverage.siteCount(period - 1);
    int after = coverage.siteCount(period);
    return Math.min(before, after) >= STEADY * Math.max(before, after);
  }

  /** A site that the crawler skips is still linked to. These are not even that. */
  private boolean isGone(LastingCommunity community, int period) throws IOException {
    long[] sites = lasting.sites(community).distinct().filter(coverage::isEverCaptured).toArray();
    return sites.length >= MANY_SITES
        && LongStream.of(sites).noneMatch(site -> coverage.isCaptured(site, period))
        && NodeLookup.ids(periods.get(period).base(), community.getLeaders()).isEmpty();
  }
}
