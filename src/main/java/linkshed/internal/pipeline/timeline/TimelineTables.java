package linkshed.internal.pipeline.timeline;

import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.IOException;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import linkshed.avro.Score;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.progress.Meter;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.formats.tables.Table;
import linkshed.internal.math.selection.TopK;
import linkshed.internal.records.CapturedSite;
import linkshed.internal.records.CommunityEvent;
import linkshed.internal.records.LastingCommunity;
import linkshed.internal.records.PeriodMembers;

/** Writes the timeline's tables. It holds one period's memberships and sites at a time. */
final class TimelineTables {
  private static final int BUSIEST_SITES = 40;

  private TimelineTables() {}

  /** Writes timeline.tsv, and scores the nodes for tracking in the same pass. */
  static TrackedNodes scores(
      StageRun run,
      TimeAxis axis,
      List<PeriodFiles> periods,
      NodeMapping nodeMapping,
      NodeIdentity identity,
      Iterator<PeriodMembers> members,
      List<RecordSet<CapturedSite>> sites)
      throws IOException {
    TrackedNodes tracked = new TrackedNodes(identity);
    try (Table table =
            new Table(
                run.publish("timeline.tsv"),
                "period",
                "page",
                "pagerank",
                "authority",
                "hub",
                "community",
                "site_captured");
        Meter meter = run.meter("timeline.tsv")) {
      for (int period = 0; period < axis.count(); period++) {
        meter.update(period, axis.count(), "periods");
        Long2IntMap communities = CommunityTrackingJob.unpack(members.next());
        LongSet captured = new LongOpenHashSet();
        sites.get(period).forEach(site -> captured.add(NodeKey.of(site.getSite())));
        String name = axis.name(period);
        try (MergedRecords<Score> scores = periods.get(period).rank().bestFirst()) {
          while (scores.hasNext()) {
            Score score = scores.next();
            int community = communities.get(identity.key(score.getPage()));
            table
                .text(name)
                .text(score.getPage())
                .score(score.getPagerank())
                .score(score.getAuthority())
                .score(score.getHub())
                .text(community == 0 ? "" : Integer.toString(community))
                .text(
                    String.valueOf(
                        captured.contains(NodeKey.of(nodeMapping.siteOf(score.getPage())))))
                .endRow();
            tracked.add(score);
          }
        }
        tracked.endPeriod();
      }
    }
    return tracked;
  }

  /**
   * Writes timeline-sites.tsv, and returns the keys of the sites with most links, busiest first.
   */
  static List<Long> sites(StageRun run, TimeAxis axis, List<RecordSet<CapturedSite>> sites)
      throws IOException {
    Long2LongOpenHashMap totals = new Long2LongOpenHashMap();
    try (Table table = new Table(run.publish("timeline-sites.tsv"), "period", "site", "links")) {
      for (int period = 0; period < axis.count(); period++) {
        for (CapturedSite site : sites.get(period).readAll()) {
          table.text(axis.name(period)).text(site.getSite()).number(site.getLinks()).endRow();
          totals.addTo(NodeKey.of(site.getSite()), site.getLinks());
        }
      }
    }
    TopK<Long> busiest =
        new TopK<>(
            BUSIEST_SITES,
            Comparator.<Long>comparingLong(site -> -totals.get((long) site))
                .thenComparing(Comparator.naturalOrder()));
    totals.keySet().forEach(busiest::offer);
    return busiest.inOrder();
  }

  static void events(StageRun run, TimelineData timeline) throws IOException {
    try (Table table =
        new Table(
            run.publish("timeline-events.tsv"),
            "period",
            "event",
            "community",
            "other",
            "label",
            "caveat")) {
      for (CommunityEvent event : timeline.lasting().events()) {
        table
            .text(timeline.axis().name(event.getPeriod()))
            .text(event.getEvent())
            .number(event.getCommunity())
            .text(event.getOther() == 0 ? "" : Integer.toString(event.getOther()))
            .text(timeline.lasting().get(event.getCommunity()).getLabel())
            .text(LastingCommunities.caveat(event))
            .endRow();
      }
    }
  }

  static void communities(StageRun run, TimelineData timeline) throws IOException {
    try (Table table =
        new Table(
            run.publish("timeline-communities.tsv"), "community", "period", "size", "label")) {
      for (LastingCommunity community : timeline.lasting().all()) {
        for (int period = 0; period < timeline.axis().count(); period++) {
          if (community.getSizes().get(period) > 0) {
            table
                .number(community.getId())
                .text(timeline.axis().name(period))
                .number(community.getSizes().get(period))
                .text(community.getLabel())
                .endRow();
          }
        }
      }
    }
  }

  static void periods(StageRun run, TimelineData timeline) throws IOException {
    TimeAxis axis = timeline.axis();
    try (Table table =
        new Table(
            run.publish("timeline-periods.tsv"),
            "period",
            "nodes",
            "links",
            "captured_sites",
            "communities",
            "gap")) {
      for (int number : axis.span()) {
        int period = axis.numbers().indexOf(number);
        table.text(axis.cadence().name(number));
        if (period < 0) {
          table.text("").text("").text("").text("").text(axis.whyEmpty(number)).endRow();
        } else {
          GraphFolder base = timeline.periods().get(period).base();
          table
              .number(base.nodeCount())
              .number(base.linkCount())
              .number(timeline.coverage().siteCount(period))
              .number(timeline.communityCount(period))
              .text("")
              .endRow();
        }
      }
    }
  }
}
