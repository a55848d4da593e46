package linkshed.internal.pipeline.communities.leiden;

import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.partition.Assignments;
import linkshed.internal.math.partition.BlockWithHalo;
import linkshed.internal.math.partition.LocalMoving;
import linkshed.internal.math.partition.Renumbering;
import org.jspecify.annotations.Nullable;

/**
 * One round of local moving in a block, while the nodes of other blocks stay where they were. Two
 * neighbours in different blocks that move at once may only swap clusters. So of the nodes that
 * link mostly to other blocks, half move in a round and the rest in the next (after Hamann,
 * Strasser, Wagner and Zeitz 2018).
 */
final class LocalMovingJob {
  /**
   * @param before the clusters of the round before; null in a level's first round
   * @param above on the way back down, the final clusters of the level above
   * @param straysOnly whether to move only the nodes that have no neighbour in their cluster
   */
  record Parameters(
      CoarseGraph level,
      int round,
      @Nullable StoredClusters before,
      @Nullable StoredClusters above,
      boolean straysOnly) {}

  enum Count {
    MOVED
  }

  private LocalMovingJob() {}

  static StoredClusters run(StageRun run, String name, Parameters parameters) throws IOException {
    JobPlan<Parameters> job =
        run.job("level-" + parameters.level().height() + "-" + name, parameters);
    return new StoredClusters(
        parameters.level().graph().eachBlock(job).map(LocalMovingMapper.class).run());
  }

  static final class LocalMovingMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int number, Parameters parameters, TaskOutput out) throws IOException {
      int limit = parameters.level().graph().nodeCount();
      CoarseGraph.Block block = parameters.level().block(number);
      BlockWithHalo halo = block.halo();
      int[] before = startingLabels(parameters, halo, limit);
      Renumbering clusters = Renumbering.of(before, limit);
      int[] labels = clusters.indexesOf(before);
      StoredClusters stored = parameters.above() != null ? parameters.above() : parameters.before();
      double[] volumes = stored == null ? ownVolumes(block) : stored.volumes(clusters);
      IntPredicate mayMove =
          parameters.straysOnly()
              ? row -> isStray(halo.rows(), row, labels)
              : row ->
                  parameters.above() != null
                      || (parameters.before() != null
                          && hasTurn(halo.ids()[halo.rows().first() + row], parameters.round()))
                      || halo.isInward(row);
      new LocalMoving(block.graph(), labels, volumes).run(mayMove, out::progress);
      int[] after = Assignments.pick(clusters.ids(), halo.own(labels));
      int[] start = halo.own(before);
      out.count(
          Count.MOVED,
          IntStream.range(0, after.length).filter(row -> after[row] != start[row]).count());
      StoredClusters.write(out, after, block.graph().volumes(), limit);
    }
  }

  /**
   * Singletons at first. On the way down, a node starts in the cluster that its own joined above.
   */
  private static int[] startingLabels(Parameters parameters, BlockWithHalo halo, int limit)
      throws IOException {
    if (parameters.before() == null) {
      return halo.ids();
    }
    int[] labels = IntVectors.pick(parameters.before().labels(), halo.ids());
    if (parameters.above() == null) {
      return labels;
    }
    Renumbering present = Renumbering.of(labels, limit);
    int[] nodesAbove = parameters.before().used(limit).indexesOf(present.ids());
    return Assignments.pick(
        IntVectors.pick(parameters.above().labels(), nodesAbove), present.indexesOf(labels));
  }

  /** Nothing is known yet of other blocks' nodes, so none may be joined. */
  private static double[] ownVolumes(CoarseGraph.Block block) {
    double[] volumes = new double[block.halo().ids().length];
    Arrays.fill(volumes, Double.POSITIVE_INFINITY);
    System.arraycopy(
        block.graph().volumes(), 0, volumes, block.graph().first(), block.graph().nodeCount());
    return volumes;
  }

  private static boolean hasTurn(int node, int round) {
    return ((HashCommon.murmurHash3(node) >>> (round / 2)) & 1) == round % 2;
  }

  private static boolean isStray(CsrGraph rows, int row, int[] labels) {
    for (int k = rows.offsets()[row]; k < rows.offsets()[row + 1]; k++) {
      if (labels[rows.targets()[k]] == labels[rows.first() + row]) {
        return false;
      }
    }
    return true;
  }
}
