package linkshed.internal.math.partition;

import java.util.Arrays;
import java.util.BitSet;
import linkshed.internal.math.graph.CsrGraph;

/**
 * A block and its halo, the outside nodes that it links to, renumbered densely in the same order.
 * Arrays over these nodes grow with the block, not with the graph.
 *
 * @param ids each node's id in the graph, ascending
 * @param rows the block under the new numbers
 */
public record BlockWithHalo(int[] ids, CsrGraph rows) {
  /** Renumbers the block's targets in place. */
  public static BlockWithHalo of(CsrGraph block, int graphNodes) {
    BitSet met = new BitSet(graphNodes);
    met.set(block.first(), block.first() + block.nodeCount());
    int[] targets = block.targets();
    for (int target : targets) {
      met.set(target);
    }
    Renumbering nodes = new Renumbering(met, graphNodes);
    for (int k = 0; k < targets.length; k++) {
      targets[k] = nodes.indexOf(targets[k]);
    }
    return new BlockWithHalo(
        nodes.ids(),
        new CsrGraph(nodes.indexOf(block.first()), block.offsets(), targets, block.counts()));
  }

  /** The block's own part of an array over all the nodes. */
  public int[] own(int[] values) {
    return Arrays.copyOfRange(values, rows.first(), rows.first() + rows.nodeCount());
  }

  /** Whether at least half the weight of a row's edges stays in the block. */
  public boolean isInward(int row) {
    long lead = 0;
    for (int k = rows.offsets()[row]; k < rows.offsets()[row + 1]; k++) {
      int other = rows.targets()[k] - rows.first();
      lead += other >= 0 && other < rows.nodeCount() ? rows.counts()[k] : -rows.counts()[k];
    }
    return lead >= 0;
  }
}
