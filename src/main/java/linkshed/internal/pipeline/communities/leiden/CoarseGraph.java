package linkshed.internal.pipeline.communities.leiden;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.util.Arrays;
import linkshed.avro.BlockVector;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.math.partition.BlockWithHalo;
import linkshed.internal.math.partition.WeightedGraph;

/**
 * The graph at one level of contraction. At the lowest every edge weighs 1. Above, a node stands
 * for a cluster of the level below, an edge's count is its weight, and the nodes' volumes are
 * stored.
 */
record CoarseGraph(GraphFolder graph, int height, long totalVolume) {
  static final String VOLUMES = "volumes";

  /** A block as modularity sees it, numbered as in its halo. */
  record Block(BlockWithHalo halo, WeightedGraph graph) {}

  /** The memory that it would take in one task, in arcs. */
  long sizeInArcs() {
    return graph.linkCount() + 2L * graph.nodeCount();
  }

  Block block(int block) throws IOException {
    BlockWithHalo halo = BlockWithHalo.of(graph.rows(block), graph.nodeCount());
    if (height > 0) {
      return new Block(
          halo, WeightedGraph.weighted(halo.rows(), volumes(block), (double) totalVolume));
    }
    Arrays.fill(halo.rows().counts(), 1);
    return new Block(halo, WeightedGraph.unweighted(halo.rows(), (double) totalVolume));
  }

  /** The whole graph, at a level above the lowest. */
  WeightedGraph whole() throws IOException {
    DoubleArrayList volumes = new DoubleArrayList(graph.nodeCount());
    for (int block = 0; block < graph.blocks().count(); block++) {
      volumes.addElements(volumes.size(), volumes(block));
    }
    return WeightedGraph.weighted(graph.allRows(), volumes.toDoubleArray(), (double) totalVolume);
  }

  private double[] volumes(int block) throws IOException {
    return BlockVectors.read(graph.set(VOLUMES, BlockVector.class), block);
  }
}
