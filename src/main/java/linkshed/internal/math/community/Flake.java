package linkshed.internal.math.community;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import linkshed.internal.math.graph.Adjacency;
import linkshed.internal.math.graph.CsrGraph;

/**
 * The max-flow community of Flake, Lawrence, Giles and Coetzee, "Self-organization and
 * identification of Web communities", IEEE Computer 35(3), 2002.
 *
 * <ol>
 *   <li>Crawl around all the seeds, along links in both directions ({@link Ball}).
 *   <li>Take the source side of a minimum cut between the seeds and a virtual sink.
 *   <li>Promote the best-linked members to seeds, and repeat until the size is stable.
 * </ol>
 *
 * <p>The crawl and the rounds have caps. Memory is linear in the crawl.
 */
public record Flake(int depth, int maxRounds, long linkCap) {
  /**
   * The one community, after some rounds.
   *
   * @param seeds the first seeds and those that were added, ascending
   * @param stable whether the size stopped changing
   */
  public record Result(int[] members, int[] seeds, int rounds, boolean stable, boolean capped) {}

  public Result grow(Adjacency directed, Adjacency undirected, int[] firstSeeds) {
    int[] seeds = Arrays.stream(firstSeeds).sorted().toArray();
    int lastSize = -1;
    for (int round = 1; ; round++) {
      Ball ball = Ball.around(undirected, seeds, depth, linkCap);
      CsrGraph links = directed.induced(ball.nodes());
      BitSet sources = new BitSet();
      Arrays.stream(seeds).map(ball::indexOf).forEach(sources::set);
      BitSet side = VirtualSinkCut.sourceSide(links.undirected(), sources, seeds.length);
      int[] members = side.stream().map(index -> ball.nodes()[index]).toArray();
      boolean stable = members.length == lastSize || members.length == seeds.length;
      if (stable || round == maxRounds) {
        return new Result(members, seeds, round, stable, ball.capped());
      }
      lastSize = members.length;
      promoteBestLinked(links, side, sources);
      seeds = sources.stream().map(index -> ball.nodes()[index]).toArray();
    }
  }

  /** Adds two members to the seeds: those of highest in-degree and out-degree among members. */
  private static void promoteBestLinked(CsrGraph links, BitSet members, BitSet seeds) {
    int[] in = new int[links.nodeCount()];
    int[] out = new int[links.nodeCount()];
    links.forEachLink(
        (from, to, count) -> {
          if (members.get(from) && members.get(to)) {
            out[from]++;
            in[to]++;
          }
        });
    int[] others = members.stream().filter(index -> !seeds.get(index)).toArray();
    for (int[] degrees : List.of(in, out)) {
      Arrays.stream(others).reduce((a, b) -> degrees[b] > degrees[a] ? b : a).ifPresent(seeds::set);
    }
  }
}
