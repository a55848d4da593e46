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

/** One followed node through all periods. */
final class NodeTimeSeries {
  /** Why a period says nothing about a node's standing. */
  enum Blank {
    NONE,
    NOT_CAPTURED,
    CITERS_NOT_CAPTURED
  }

  /** With less than this share of its usual citers captured, a node cannot be judged. */
  private static final double QUORUM = 0.5;

  private final String identity;
  private final long site;
  private final @Nullable NodeState[] states;
  private final int[] communities;
  private final Blank[] blanks;

  NodeTimeSeries(String identity, long site, int periods) {
    this.identity = identity;
    this.site = site;
    states = new NodeState[periods];
    communities = new int[periods];
    blanks = new Blank[periods];
    Arrays.fill(blanks, Blank.NONE);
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

  /** The latest that it had. */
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

  Blank blank(int period) {
    return blanks[period];
  }

  /** The keys of its own site and of its citers. */
  LongStream sites() {
    return LongStream.concat(LongStream.of(site), citations());
  }

  /**
   * Marks the periods in which it stands lower only as far as we can tell, since the crawler
   * skipped it or its citers.
   */
  void judge(Coverage coverage) {
    double[] voters = voters(coverage);
    double[] whenRanked =
        IntStream.range(0, voters.length)
            .filter(period -> rank(period) > 0)
            .mapToDouble(period -> voters[period])
            .sorted()
            .toArray();
    double usual = whenRanked.length == 0 ? 0 : whenRanked[whenRanked.length / 2];
    // A site that the crawl has yet to reach is like any other that is only linked to.
    boolean reached = false;
    for (int period = 0; period < blanks.length; period++) {
      reached |= coverage.isCaptured(site, period);
      blanks[period] =
          reached && coverage.isSkipped(site, period)
              ? Blank.NOT_CAPTURED
              : voters[period] < QUORUM * usual ? Blank.CITERS_NOT_CAPTURED : Blank.NONE;
    }
    int[] sound =
        IntStream.range(0, blanks.length).filter(period -> blanks[period] == Blank.NONE).toArray();
    for (int period = 0; period < blanks.length; period++) {
      int now = period;
      int nearest =
          IntStream.of(sound)
              .boxed()
              .min(Comparator.comparingInt(other -> Math.abs(other - now)))
              .map(this::rank)
              .orElse(0);
      // A site that holds its place on other sites' links has not fallen, captured or not.
      if (rank(period) > 0 && (nearest == 0 || rank(period) <= nearest)) {
        blanks[period] = Blank.NONE;
      }
    }
  }

  /**
   * For each period, the links that it could expect: a captured citer counts by how often it cites
   * when it is captured.
   */
  private double[] voters(Coverage coverage) {
    Long2IntOpenHashMap cited = new Long2IntOpenHashMap();
    citations().forEach(citer -> cited.addTo(citer, 1));
    double[] voters = new double[states.length];
    for (long citer : cited.keySet().toLongArray()) {
      int[] captured =
          IntStream.range(0, voters.length)
              .filter(period -> coverage.isCaptured(citer, period))
              .toArray();
      for (int period : captured) {
        voters[period] += (double) cited.get(citer) / captured.length;
      }
    }
    return voters;
  }

  private LongStream citations() {
    return present().flatMap(state -> state.getCiters().stream()).mapToLong(Long::longValue);
  }

  private Stream<NodeState> present() {
    return Stream.of(states).filter(Objects::nonNull);
  }
}
