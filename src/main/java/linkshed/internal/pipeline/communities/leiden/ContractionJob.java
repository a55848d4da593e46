package linkshed.internal.pipeline.communities.leiden;

import java.io.IOException;
import java.util.Arrays;
import linkshed.avro.LinkPacket;
import linkshed.internal.data.graph.BlockWriter;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.partition.Renumbering;

/**
 * Contracts each cluster into a node of the next level. A cluster's label is one of the finer
 * level's nodes, and the new node lies in that one's block.
 *
 * <ol>
 *   <li>{@link ContractionMapper} sums a block's edges between each two clusters.
 *   <li>{@link ContractionReducer} adds up the blocks' sums, and writes the new nodes' edges and
 *       volumes.
 * </ol>
 */
final class ContractionJob {
  record Parameters(CoarseGraph fine, StoredClusters clusters, Blocks coarseBlocks) {}

  private ContractionJob() {}

  static CoarseGraph run(StageRun run, CoarseGraph fine, StoredClusters clusters, Renumbering used)
      throws IOException {
    Blocks blocks =
        new Blocks(
            Arrays.stream(used.indexesOf(fine.graph().blocks().starts())).distinct().toArray());
    JobPlan<Parameters> job =
        run.job("level-" + fine.height() + "-contract", new Parameters(fine, clusters, blocks));
    JobOutput output =
        fine.graph()
            .eachBlock(BlockWriter.prepare(job))
            .map(ContractionMapper.class)
            .shuffleToBlocks(LinkPacket.getClassSchema())
            .reduce(ContractionReducer.class, blocks.count())
            .run();
    return new CoarseGraph(GraphFolder.of(output), fine.height() + 1, fine.totalVolume());
  }

  static final class ContractionMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int number, Parameters parameters, TaskOutput out) throws IOException {
      int limit = parameters.fine().graph().nodeCount();
      CoarseGraph.Block block = parameters.fine().block(number);
      int[] labels = IntVectors.pick(parameters.clusters().labels(), block.halo().ids());
      Renumbering present = Renumbering.of(labels, limit);
      int[] nodes = parameters.clusters().used(limit).indexesOf(present.ids());
      LinkPackets packets = new LinkPackets(parameters.coarseBlocks());
      block
          .graph()
          .contract(present.indexesOf(labels), nodes.length)
          .forEachArc(
              (source, target, weight) -> packets.add(nodes[source], nodes[target], weight));
      packets.send(out, number);
    }
  }

  static final class ContractionReducer extends BlockReducer<Parameters, LinkPacket> {
    @Override
    protected void reduce(
        int block, Iterable<LinkPacket> packets, Parameters parameters, TaskOutput out)
        throws IOException {
      Blocks blocks = parameters.coarseBlocks();
      BlockWriter.writeLinks(out, block, LinkPackets.toCsr(packets, blocks, block));
      StoredClusters clusters = parameters.clusters();
      int limit = parameters.fine().graph().nodeCount();
      int[] own =
          clusters.used(limit).stream()
              .skip(blocks.first(block))
              .limit(blocks.size(block))
              .toArray();
      out.emit(
          CoarseGraph.VOLUMES, BlockVectors.record(clusters.volumes(Renumbering.of(own, limit))));
    }
  }
}
