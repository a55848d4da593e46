package linkshed.internal.pipeline.timeline;

import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import linkshed.internal.data.communities.Palette;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.records.CommunityEvent;
import linkshed.internal.records.LastingCommunity;
import linkshed.internal.records.MemberFlow;

/** The output of {@link CommunityTrackingJob}: the communities, their colours and their events. */
final class LastingCommunities {
  /** How many communities get a band of their own in the chart. */
  private static final int BANDS = 2 * Palette.SIZE;

  private final Map<Integer, LastingCommunity> byId = new TreeMap<>();
  private final List<LastingCommunity> leading;
  private final List<CommunityEvent> events;
  private final RecordSet<MemberFlow> flows;
  private final NodeMapping nodeMapping;
  private int dropped;

  LastingCommunities(JobOutput tracked, NodeMapping nodeMapping) throws IOException {
    this.nodeMapping = nodeMapping;
    tracked
        .set(CommunityTrackingJob.COMMUNITIES, LastingCommunity.class)
        .forEach(community -> byId.put(community.getId(), community));
    leading =
        byId.values().stream()
            .sorted(
                Comparator.comparingLong(
                    community ->
                        -community.getSizes().stream().mapToLong(Integer::longValue).sum()))
            .limit(BANDS)
            .toList();
    events = tracked.set(CommunityTrackingJob.EVENTS, CommunityEvent.class).readAll();
    flows = tracked.set(CommunityTrackingJob.FLOWS, MemberFlow.class);
  }

  Collection<LastingCommunity> all() {
    return byId.values();
  }

  LastingCommunity get(int id) {
    return Objects.requireNonNull(byId.get(id));
  }

  /** The largest, by size summed over all periods, largest first. */
  List<LastingCommunity> leading() {
    return leading;
  }

  List<CommunityEvent> events() {
    return events;
  }

  RecordSet<MemberFlow> flows() {
    return flows;
  }

  /** As 0xRRGGBB; grey for 0. */
  int colour(int id) {
    int place =
        IntStream.range(0, leading.size())
            .filter(i -> leading.get(i).getId() == id)
            .findFirst()
            .orElse(-1);
    return place < 0
        ? Palette.GREY
        : place < Palette.SIZE ? Palette.leading(place) : Palette.lesser(place);
  }

  /** The keys of the sites of its leaders. */
  LongStream sites(LastingCommunity community) {
    return community.getLeaders().stream().map(nodeMapping::siteOf).mapToLong(NodeKey::of);
  }

  /** Whether the crawler skipped the site at its centre. */
  boolean isSkipped(LastingCommunity community, int period, CrawlCoverage coverage) {
    return sites(community)
        .filter(coverage::isEverCaptured)
        .limit(1)
        .anyMatch(site -> coverage.isSkipped(site, period));
  }

  /** Takes out the events that a change in the crawl explains. */
  void dropEvents(CrawlChanges changes) throws IOException {
    for (Iterator<CommunityEvent> each = events.iterator(); each.hasNext(); ) {
      if (changes.explain(each.next())) {
        each.remove();
        dropped++;
      }
    }
  }

  int droppedEvents() {
    return dropped;
  }

  /** Why an event is in doubt, or an empty string. */
  static String caveat(CommunityEvent event) {
    return event.getConfirmed() ? "" : "too near the end to be sure";
  }
}
