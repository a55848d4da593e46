package linkshed.internal.pipeline.communities.leiden;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.util.Arrays;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.math.partition.BlockWithHalo;
import linkshed.internal.math.partition.WeightedGraph;
import org.apache.hadoop.conf.Configuration;

/**
 * The graph at one level of contraction. At the lowest every edge weighs 1. Above, a node stands
 * for a cluster of the level below, an edge's count is its weight, and the nodes' volumes are
 * stored.
 */
record CoarseGraph(GraphFolder graph, int height, long totalVolume) {
  static final String VOLUMES = "volumes";
  private static final String HEIGHT = "linkshed.task.height";
  static final String TOTAL_VOLUME = "linkshed.task.total-volume";

  /** A block as modularity sees it, numbered as in its halo. */
  record Block(BlockWithHalo halo, WeightedGraph graph) {}

  static CoarseGraph from(Configuration conf) {
    return new CoarseGraph(
        GraphFolder.from(conf, DerivedGraphJob.SOURCE),
        conf.getInt(HEIGHT, 0),
        conf.getLong(TOTAL_VOLUME, 0));
  }

  JobPlan<?> eachBlock(JobPlan<?> job) {
    return graph
        .eachBlock(job, DerivedGraphJob.SOURCE)
        .set(HEIGHT, height)
        .set(TOTAL_VOLUME, totalVolume);
  }

  /** The memory that it would take in one task, in arcs. */
  long bulk() {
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

  /** Of a level above the lowest. */
  WeightedGraph whole() throws IOException {
    DoubleArrayList volumes = new DoubleArrayList(graph.nodeCount());
    for (int block = 0; block < graph.blocks().count(); block++) {
      volumes.addElements(volumes.size(), volumes(block));
    }
    return WeightedGraph.weighted(graph.allRows(), volumes.toDoubleArray(), (double) totalVolume);
  }

  private double[] volumes(int block) throws IOException {
    return BlockVectors.read(graph.conf(), graph.folder(), VOLUMES, block);
  }
}
