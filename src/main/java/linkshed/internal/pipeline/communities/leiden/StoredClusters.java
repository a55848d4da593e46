package linkshed.internal.pipeline.communities.leiden;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.partition.Renumbering;
import linkshed.internal.records.BlockInts;
import linkshed.internal.records.ClusterVolumes;

/**
 * Each node's cluster, and the clusters' volumes, as a job left them. A task streams these and
 * keeps what its block needs.
 */
record StoredClusters(JobOutput job) {
  static final String LABELS = "labels";
  static final String VOLUMES = "clusters";

  /** Writes a task's nodes. Labels are below the limit. */
  static void write(TaskOutput out, int[] labels, double[] nodeVolumes, int limit)
      throws IOException {
    Renumbering clusters = Renumbering.of(labels, limit);
    double[] volumes = new double[clusters.size()];
    for (int row = 0; row < labels.length; row++) {
      volumes[clusters.indexOf(labels[row])] += nodeVolumes[row];
    }
    out.emit(LABELS, IntVectors.record(labels, 0, labels.length));
    out.emit(
        VOLUMES,
        new ClusterVolumes(
            IntVectors.record(clusters.ids(), 0, volumes.length),
            BlockVectors.pack(volumes, volumes.length)));
  }

  RecordSet<BlockInts> labels() {
    return job.set(LABELS, BlockInts.class);
  }

  /** The clusters that have members. Their indexes are the nodes of the next level. */
  Renumbering used(int limit) throws IOException {
    BitSet used = new BitSet(limit);
    job.set(VOLUMES, ClusterVolumes.class)
        .forEach(block -> Arrays.stream(IntVectors.unpack(block.getClusters())).forEach(used::set));
    return new Renumbering(used, limit);
  }

  /** The volumes of some clusters, by their indexes. */
  double[] volumes(Renumbering wanted) throws IOException {
    double[] sums = new double[wanted.size()];
    job.set(VOLUMES, ClusterVolumes.class)
        .forEach(
            block -> {
              int[] clusters = IntVectors.unpack(block.getClusters());
              double[] volumes = BlockVectors.unpack(block.getVolumes());
              for (int i = 0; i < clusters.length; i++) {
                if (wanted.contains(clusters[i])) {
                  sums[wanted.indexOf(clusters[i])] += volumes[i];
                }
              }
            });
    return sums;
  }
}
