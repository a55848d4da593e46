package linkshed.internal.pipeline.timeline;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.records.CapturedSite;

/** For chosen sites: the periods in which the crawler captured each, and its links in each. */
final class CrawlCoverage {
  private final Long2ObjectMap<long[]> links = new Long2ObjectOpenHashMap<>();
  private final Map<Long, String> names = new HashMap<>();
  private final int[] siteCounts;

  /** Reads each period's sites, and keeps those with the wanted keys. */
  CrawlCoverage(List<RecordSet<CapturedSite>> periods, LongSet wanted) throws IOException {
    siteCounts = new int[periods.size()];
    for (int period = 0; period < siteCounts.length; period++) {
      int now = period;
      periods
          .get(period)
          .forEach(
              site -> {
                long key = NodeKey.of(site.getSite());
                siteCounts[now]++;
                if (wanted.contains(key)) {
                  names.put(key, site.getSite());
                  links
                          .computeIfAbsent(
                              key,
                              absent ->
                                  LongStream.generate(() -> -1).limit(siteCounts.length).toArray())[
                          now] =
                      site.getLinks();
                }
              });
    }
  }

  int siteCount(int period) {
    return siteCounts[period];
  }

  boolean isEverCaptured(long site) {
    return links.containsKey(site);
  }

  boolean isCaptured(long site, int period) {
    return isEverCaptured(site) && links.get(site)[period] >= 0;
  }

  /** Whether the site was captured in another period, but not in this one. */
  boolean isSkipped(long site, int period) {
    return isEverCaptured(site) && !isCaptured(site, period);
  }

  /** For a site that was ever captured: its links in each period, or -1. */
  long[] links(long site) {
    return links.get(site);
  }

  String name(long site) {
    return Objects.requireNonNull(names.get(site));
  }
}
