package linkshed.internal.pipeline.timeline;

import java.util.List;
import java.util.Optional;
import linkshed.internal.math.graph.LinkSink;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.records.PeriodTrace;

/**
 * All that the timeline's files tell.
 *
 * @param careers the leading node first
 * @param busiestSites the keys of the sites on which most links were found
 */
record TimelineData(
    TimeAxis axis,
    List<PeriodFiles> periods,
    String noun,
    Optional<String> query,
    Lineages lineages,
    Coverage coverage,
    List<Long> busiestSites,
    List<NodeTimeSeries> careers,
    List<PeriodTrace> traces,
    Movers movers) {
  /** So many of the careers are in the report. */
  static final int REPORTED = 400;

  int communityCount(int period) {
    return (int)
        lineages.all().stream().filter(community -> community.getSizes().get(period) > 0).count();
  }

  /** The links among the followed nodes, the leading nodes' first. */
  void forEachLink(int period, LinkSink sink) {
    for (VarintReader links = new VarintReader(traces.get(period).getLinks());
        links.hasRemaining(); ) {
      sink.add(links.read(), links.read(), links.read());
    }
  }
}
