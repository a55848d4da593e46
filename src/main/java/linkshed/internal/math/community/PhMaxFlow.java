package linkshed.internal.math.community;

import java.util.Arrays;
import java.util.BitSet;
import linkshed.internal.math.graph.Adjacency;
import linkshed.internal.math.graph.CsrGraph;

/**
 * Guo and Liu, "Mining Web communities with PH-MaxFlow algorithm", Computer Engineering and
 * Applications 45(5), 2009.
 *
 * <ol>
 *   <li>Crawl from one seed along its out-links ({@link Ball}).
 *   <li>Take the source side of a minimum cut between the seed and a virtual sink.
 *   <li>Reject it if the seed keeps no majority of its neighbours, or it has over half the crawl.
 * </ol>
 *
 * <p>Line 7 of their listing is read as (v, u) ∉ E. The crawl has a cap, and memory is linear in
 * it.
 */
public record PhMaxFlow(int depth, int capacity, long linkCap) {
  public Growth grow(Adjacency directed, int seed) {
    Ball ball = Ball.around(directed, new int[] {seed}, depth, linkCap);
    CsrGraph graph = directed.induced(ball.nodes()).undirected();
    int source = ball.indexOf(seed);
    BitSet seeds = new BitSet();
    seeds.set(source);
    BitSet side = VirtualSinkCut.sourceSide(graph, seeds, capacity);
    String rejection =
        directed.degree(seed) == 0 ? "it links to no page" : rejection(graph, source, side);
    if (!rejection.isEmpty()) {
      return Growth.rejected(seed, rejection, ball.linksRead(), ball.capped());
    }
    int[] members = side.stream().map(index -> ball.nodes()[index]).toArray();
    return new Growth(seed, members, new int[0], "", ball.linksRead(), ball.capped());
  }

  /** The paper's two tests, at the source and at the sink. */
  private static String rejection(CsrGraph graph, int source, BitSet side) {
    long inside = Arrays.stream(graph.targets(source)).filter(side::get).count();
    if (2 * inside <= graph.degree(source)) {
      return "the cut keeps only " + inside + " of its " + graph.degree(source) + " neighbours";
    }
    int size = side.cardinality();
    if (size - 1 > graph.nodeCount() - size) {
      return "the cut keeps "
          + size
          + " of the "
          + graph.nodeCount()
          + " pages in its reach, which is over half";
    }
    return "";
  }
}
