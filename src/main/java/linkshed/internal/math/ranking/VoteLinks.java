package linkshed.internal.math.ranking;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkSink;

/**
 * Prepares links for a HITS step: drops those within a site, unless they are to be kept, and stores
 * each link's {@link Ranker#divisor} as its count.
 */
public record VoteLinks(Ranker ranker, SiteIndex sites, boolean keepSameHost) {
  /** The links in their own direction, for a step that pulls scores. Rows are unsorted. */
  public CsrGraph withDivisors(CsrGraph graph) {
    int[] offsets = new int[graph.nodeCount() + 1];
    int[] others = new int[(int) graph.linkCount()];
    int[] divisors = new int[others.length];
    int[] size = {0};
    reverse(
        graph,
        (other, node, divisor) -> {
          others[size[0]] = other;
          divisors[size[0]++] = divisor;
          offsets[node + 1] = size[0];
        });
    for (int node = 0; node < graph.nodeCount(); node++) {
      offsets[node + 1] = Math.max(offsets[node], offsets[node + 1]);
    }
    return new CsrGraph(0, offsets, others, divisors);
  }

  /**
   * Emits each link reversed, for a step that pushes scores. Applied to a graph this gives the hub
   * step's links, and applied to those, the authority step's.
   */
  public void reverse(CsrGraph graph, LinkSink sink) {
    // Each link as its target's site in the high half and its target in the low.
    long[] links = new long[0];
    for (int row = 0; row < graph.nodeCount(); row++) {
      int node = graph.first() + row;
      int own = sites.siteOf(node);
      int kept = 0;
      links = LongArrays.grow(links, graph.degree(node));
      for (int k = graph.offsets()[row]; k < graph.offsets()[row + 1]; k++) {
        int site = sites.siteOf(graph.targets()[k]);
        if (keepSameHost || site != own) {
          links[kept++] = ((long) site << 32) | graph.targets()[k];
        }
      }
      if (sites.hasRuns()) {
        Arrays.sort(links, 0, kept);
      }
      for (int from = 0, to = 0; from < kept; from = to) {
        int site = (int) (links[from] >> 32);
        while (to < kept && links[to] >> 32 == site) {
          to++;
        }
        int divisor = ranker.divisor(kept, to - from, site == own);
        for (int k = from; k < to; k++) {
          sink.add((int) links[k], node, divisor);
        }
      }
    }
  }
}
