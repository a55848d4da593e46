package linkshed.internal.pipeline.timeline;

import java.util.List;
import java.util.Optional;
import linkshed.internal.math.graph.LinkSink;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.records.PeriodTrace;

/**
 * What the timeline's tables, report and export are made from.
 *
 * @param nodes the tracked nodes, the leading one first
 * @param busiestSites the keys of the sites on which most links were found
 */
record TimelineData(
    TimeAxis axis,
    List<PeriodFiles> periods,
    String noun,
    Optional<String> query,
    LastingCommunities lasting,
    CrawlCoverage coverage,
    List<Long> busiestSites,
    List<NodeTimeSeries> nodes,
    List<PeriodTrace> traces,
    Movers movers) {
  /** How many of the tracked nodes are in the report. */
  static final int REPORTED = 400;

  int communityCount(int period) {
    return (int)
        lasting.all().stream().filter(community -> community.getSizes().get(period) > 0).count();
  }

  /** The links among the tracked nodes, the leading nodes' first. */
  void forEachLink(int period, LinkSink sink) {
    for (VarintReader links = new VarintReader(traces.get(period).getLinks());
        links.hasRemaining(); ) {
      sink.add(links.read(), links.read(), links.read());
    }
  }
}
