package linkshed.internal.pipeline.communities.leiden;

import java.io.IOException;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.partition.Leiden;
import linkshed.internal.math.partition.Renumbering;
import linkshed.internal.math.partition.WeightedGraph;
import linkshed.internal.records.BlockInts;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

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
  private final long taskBulk;
  private long jobs;

  Multilevel(StageRun run, long taskBulk) {
    this.run = run;
    this.taskBulk = taskBulk;
  }

  /** Each node's cluster. A cluster need not be connected. */
  public static RecordSet<BlockInts> partition(StageRun run, GraphFolder undirected)
      throws IOException {
    CoarseGraph lowest = new CoarseGraph(undirected, 0, undirected.linkCount());
    Multilevel multilevel =
        new Multilevel(run, Math.max(SMALL, lowest.bulk() / undirected.blocks().count()));
    Path clusters = multilevel.withoutStrays(lowest, multilevel.clusters(lowest));
    run.facts().put(CommunitiesOutput.PARTITION_JOBS, multilevel.jobs);
    return new StoredClusters(run.conf(), clusters).labels();
  }

  /** Gives the folder of a level's final clusters. */
  Path clusters(CoarseGraph stratum) throws IOException {
    if (stratum.height() > 0 && stratum.bulk() <= taskBulk) {
      return job(stratum, "leiden").tasks(1).map(TopMapper.class).run().folder();
    }
    int nodes = stratum.graph().nodeCount();
    Path moved = move(stratum);
    Renumbering used = new StoredClusters(run.conf(), moved).used(nodes);
    if (used.size() == nodes) {
      return moved;
    }
    jobs++;
    CoarseGraph coarse = ContractionJob.run(run, stratum, moved, used);
    run.progress(
        "contracted to "
            + Terminal.count(used.size(), "cluster")
            + " with "
            + Terminal.count(coarse.graph().linkCount() / 2, "edge"));
    Path above = clusters(coarse);
    return job(stratum, "refine")
        .set(MoveMapper.BEFORE, moved)
        .set(MoveMapper.ABOVE, above)
        .map(MoveMapper.class)
        .run()
        .folder();
  }

  /** When a node moves, its leaves in other blocks are left behind. Here they follow it. */
  private Path withoutStrays(CoarseGraph stratum, Path clusters) throws IOException {
    return job(stratum, "strays")
        .set(MoveMapper.BEFORE, clusters)
        .set(MoveMapper.STRAYS, true)
        .map(MoveMapper.class)
        .run()
        .folder();
  }

  private Path move(CoarseGraph stratum) throws IOException {
    Path before = job(stratum, "move-1").map(MoveMapper.class).run().folder();
    for (int round = 2; round <= MOST_ROUNDS; round++) {
      JobOutput moved =
          job(stratum, "move-" + round)
              .set(MoveMapper.ROUND, round)
              .set(MoveMapper.BEFORE, before)
              .map(MoveMapper.class)
              .run();
      run.discard(before, StoredClusters.LABELS, StoredClusters.VOLUMES);
      before = moved.folder();
      if (moved.count(MoveMapper.Count.MOVED) * SETTLED < stratum.graph().nodeCount()) {
        break;
      }
    }
    return before;
  }

  private JobPlan<?> job(CoarseGraph stratum, String name) throws IOException {
    jobs++;
    return stratum.eachBlock(run.job("level-" + stratum.height() + "-" + name));
  }

  static final class TopMapper
      extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable task, NullWritable none, Context context)
        throws IOException, InterruptedException {
      WeightedGraph graph = CoarseGraph.from(context.getConfiguration()).whole();
      StoredClusters.write(
          TaskOutput.legacy(context),
          Leiden.labels(graph, context::progress),
          graph.volumes(),
          graph.nodeCount());
    }
  }
}
