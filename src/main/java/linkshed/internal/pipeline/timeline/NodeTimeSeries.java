package linkshed.internal.pipeline.timeline;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import linkshed.internal.records.NodeState;
import org.jspecify.annotations.Nullable;

/** One tracked node through all periods. */
final class NodeTimeSeries {
  /** Why a node's rank in a period cannot be trusted. */
  enum Gap {
    NONE,
    NOT_CAPTURED,
    CITERS_NOT_CAPTURED
  }

  /** A period is a gap if less than this share of the usual citers were captured. */
  private static final double QUORUM = 0.5;

  private final String identity;
  private final long site;
  private final @Nullable NodeState[] states;
  private final int[] communities;
  private final Gap[] gaps;

  NodeTimeSeries(String identity, long site, int periods) {
    this.identity = identity;
    this.site = site;
    states = new NodeState[periods];
    communities = new int[periods];
    gaps = new Gap[periods];
    Arrays.fill(gaps, Gap.NONE);
  }

  void put(int period, NodeState state, int community) {
    states[period] = state;
    communities[period] = community;
  }

  String identity() {
    return identity;
  }

  /** Its latest spelling. */
  String name() {
    return present().map(NodeState::getPage).reduce(identity, (earlier, later) -> later);
  }

  /** Its latest title. */
  String title() {
    return present()
        .map(NodeState::getTitle)
        .filter(title -> !title.isEmpty())
        .reduce("", (earlier, later) -> later);
  }

  @Nullable NodeState state(int period) {
    return states[period];
  }

  /** 0 where it is absent, or has no authority. */
  int rank(int period) {
    NodeState state = states[period];
    return state == null ? 0 : state.getRank();
  }

  int community(int period) {
    return communities[period];
  }

  Gap gap(int period) {
    return gaps[period];
  }

  /** The keys of its own site and of its citers. */
  LongStream sites() {
    return LongStream.concat(LongStream.of(site), citations());
  }

  /**
   * Marks the periods in which its rank may be low only because the crawler skipped it or its
   * citers.
   */
  void markGaps(CrawlCoverage coverage) {
    double[] expectedCiters = expectedCiters(coverage);
    double[] whenRanked =
        IntStream.range(0, expectedCiters.length)
            .filter(period -> rank(period) > 0)
            .mapToDouble(period -> expectedCiters[period])
            .sorted()
            .toArray();
    double usual = whenRanked.length == 0 ? 0 : whenRanked[whenRanked.length / 2];
    // Before its first capture a site is only linked to, which is no gap.
    boolean reached = false;
    for (int period = 0; period < gaps.length; period++) {
      reached |= coverage.isCaptured(site, period);
      gaps[period] =
          reached && coverage.isSkipped(site, period)
              ? Gap.NOT_CAPTURED
              : expectedCiters[period] < QUORUM * usual ? Gap.CITERS_NOT_CAPTURED : Gap.NONE;
    }
    int[] sound =
        IntStream.range(0, gaps.length).filter(period -> gaps[period] == Gap.NONE).toArray();
    for (int period = 0; period < gaps.length; period++) {
      int now = period;
      int nearest =
          IntStream.of(sound)
              .boxed()
              .min(Comparator.comparingInt(other -> Math.abs(other - now)))
              .map(this::rank)
              .orElse(0);
      // A node that ranks as well as in the nearest sound period has no gap, captured or not.
      if (rank(period) > 0 && (nearest == 0 || rank(period) <= nearest)) {
        gaps[period] = Gap.NONE;
      }
    }
  }

  /**
   * The citers to expect in each period. Each captured site counts by the share of its captures in
   * which it cites the node.
   */
  private double[] expectedCiters(CrawlCoverage coverage) {
    Long2IntOpenHashMap cited = new Long2IntOpenHashMap();
    citations().forEach(citer -> cited.addTo(citer, 1));
    double[] expectedCiters = new double[states.length];
    for (long citer : cited.keySet().toLongArray()) {
      int[] captured =
          IntStream.range(0, expectedCiters.length)
              .filter(period -> coverage.isCaptured(citer, period))
              .toArray();
      for (int period : captured) {
        expectedCiters[period] += (double) cited.get(citer) / captured.length;
      }
    }
    return expectedCiters;
  }

  private LongStream citations() {
    return present().flatMap(state -> state.getCiters().stream()).mapToLong(Long::longValue);
  }

  private Stream<NodeState> present() {
    return Stream.of(states).filter(Objects::nonNull);
  }
}
