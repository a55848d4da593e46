package linkshed.internal.pipeline.timeline;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The nodes whose median rank changed most between the first third of the periods and the last.
 * Periods with a {@link NodeTimeSeries.Gap} for a node are left out.
 *
 * @param window the number of periods in a third
 * @param unjudged leaders of one third that have only gaps in the other
 */
record Movers(int window, List<Move> risers, List<Move> fallers, List<Move> unjudged) {
  /** As a rank: the node was absent, or had no authority. */
  static final int UNRANKED = Integer.MAX_VALUE;

  /** As a rank: every period of the window is a gap. */
  static final int UNKNOWN = 0;

  private static final int SHOWN = 10;

  /** A mover must rank this high at one end. Ranks are capped at five times this. */
  private static final int LEADERS = 50;

  /** Added to both ranks, so that a step from second to first does not count as a doubling. */
  private static final double SMOOTHING = 2;

  private static final double LEAST_FACTOR = 1.4;

  /** The node is an index into {@link TimelineData#nodes}. */
  record Move(int node, int early, int late) {
    private double factor() {
      return (Math.min(early, 5 * LEADERS) + SMOOTHING) / (Math.min(late, 5 * LEADERS) + SMOOTHING);
    }

    private boolean isJudged() {
      return early != UNKNOWN && late != UNKNOWN;
    }

    private int best() {
      return isJudged() ? Math.min(early, late) : Math.max(early, late);
    }
  }

  static Movers of(List<NodeTimeSeries> nodes, int periods) {
    int window = Math.max(1, periods / 3);
    List<Move> moves =
        IntStream.range(0, nodes.size())
            .mapToObj(
                node ->
                    new Move(
                        node,
                        median(nodes.get(node), 0, window),
                        median(nodes.get(node), periods - window, periods)))
            .filter(move -> move.best() != UNKNOWN && move.best() <= LEADERS)
            .toList();
    return new Movers(
        window,
        first(
            moves,
            move -> move.isJudged() && move.factor() >= LEAST_FACTOR,
            move -> -move.factor()),
        first(moves, move -> move.isJudged() && move.factor() <= 1 / LEAST_FACTOR, Move::factor),
        first(moves, move -> !move.isJudged(), Move::best));
  }

  private static List<Move> first(
      List<Move> moves, Predicate<Move> wanted, ToDoubleFunction<Move> order) {
    return moves.stream()
        .filter(wanted)
        .sorted(Comparator.comparingDouble(order))
        .limit(SHOWN)
        .toList();
  }

  private static int median(NodeTimeSeries series, int from, int to) {
    int[] ranks =
        IntStream.range(from, to)
            .filter(period -> series.gap(period) == NodeTimeSeries.Gap.NONE)
            .map(period -> series.rank(period) == 0 ? UNRANKED : series.rank(period))
            .sorted()
            .toArray();
    return ranks.length == 0 ? UNKNOWN : ranks[(ranks.length - 1) / 2];
  }
}
