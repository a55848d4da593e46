package linkshed.internal.pipeline.communities.leiden;

import java.io.IOException;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.partition.Leiden;
import linkshed.internal.math.partition.Renumbering;
import linkshed.internal.math.partition.WeightedGraph;
import linkshed.internal.records.BlockInts;

/**
 * Partitions a graph of several blocks by modularity. Rounds of local moving and a contraction
 * shrink it until one task can hold it. That task runs {@link Leiden}, and on the way back down
 * each level gets one more round.
 */
public final class Multilevel {
  private static final int MOST_ROUNDS = 7;

  /** A level's rounds end when fewer than one node in so many has moved. */
  private static final int SETTLED = 25;

  /** Any task can hold this many arcs, however small the blocks are. */
  private static final long SMALL = 2_000_000;

  private final StageRun run;
  private final long arcsPerTask;
  private long jobs;

  Multilevel(StageRun run, long arcsPerTask) {
    this.run = run;
    this.arcsPerTask = arcsPerTask;
  }

  /** Each node's cluster. A cluster need not be connected. */
  public static RecordSet<BlockInts> partition(StageRun run, GraphFolder undirected)
      throws IOException {
    CoarseGraph lowest = new CoarseGraph(undirected, 0, undirected.linkCount());
    Multilevel multilevel =
        new Multilevel(run, Math.max(SMALL, lowest.sizeInArcs() / undirected.blocks().count()));
    StoredClusters clusters = multilevel.clusters(lowest);
    // When a node moves, its leaves in other blocks are left behind. A last round lets them follow.
    clusters =
        multilevel.move("strays", new LocalMovingJob.Parameters(lowest, 0, clusters, null, true));
    run.facts().put(CommunitiesOutput.PARTITION_JOBS, multilevel.jobs);
    return clusters.labels();
  }

  /** A level's final clusters. */
  StoredClusters clusters(CoarseGraph level) throws IOException {
    if (level.height() > 0 && level.sizeInArcs() <= arcsPerTask) {
      jobs++;
      return new StoredClusters(
          run.job("level-" + level.height() + "-leiden", level).map(TopLevelMapper.class).run());
    }
    int nodes = level.graph().nodeCount();
    StoredClusters moved = moveUntilSettled(level);
    Renumbering used = moved.used(nodes);
    if (used.size() == nodes) {
      return moved;
    }
    jobs++;
    CoarseGraph coarse = ContractionJob.run(run, level, moved, used);
    run.progress(
        "contracted to "
            + Terminal.count(used.size(), "cluster")
            + " with "
            + Terminal.count(coarse.graph().linkCount() / 2, "edge"));
    return move("refine", new LocalMovingJob.Parameters(level, 0, moved, clusters(coarse), false));
  }

  private StoredClusters moveUntilSettled(CoarseGraph level) throws IOException {
    StoredClusters clusters =
        move("move-1", new LocalMovingJob.Parameters(level, 1, null, null, false));
    for (int round = 2; round <= MOST_ROUNDS; round++) {
      StoredClusters before = clusters;
      clusters =
          move("move-" + round, new LocalMovingJob.Parameters(level, round, before, null, false));
      run.discard(before.job(), StoredClusters.LABELS, StoredClusters.VOLUMES);
      if (clusters.job().count(LocalMovingJob.Count.MOVED) * SETTLED < level.graph().nodeCount()) {
        break;
      }
    }
    return clusters;
  }

  private StoredClusters move(String name, LocalMovingJob.Parameters round) throws IOException {
    jobs++;
    return LocalMovingJob.run(run, name, round);
  }

  static final class TopLevelMapper extends SingleTaskMapper<CoarseGraph> {
    @Override
    protected void map(CoarseGraph level, TaskOutput out) throws IOException {
      WeightedGraph graph = level.whole();
      StoredClusters.write(
          out, Leiden.labels(graph, out::progress), graph.volumes(), graph.nodeCount());
    }
  }
}
