package linkshed.internal.pipeline.communities.cric;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import linkshed.avro.Group;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.cohesion.Cluster;
import linkshed.internal.math.cohesion.MaximalClusters;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.IdLists;

/** Brings all of CRIC's candidates to one reducer, which writes the maximal ones in rank order. */
final class MaximalClustersJob {
  record Parameters(double margin) {}

  enum Count {
    CANDIDATES,
    MAXIMAL
  }

  private MaximalClustersJob() {}

  static JobOutput run(StageRun run, RecordSet<Group> candidates, double margin)
      throws IOException {
    return run.job("cric-maximal", new Parameters(margin))
        .read(candidates)
        .map(GatherMapper.class)
        .shuffleToBlocks(Group.getClassSchema())
        .reduce(MaximalReducer.class, 1)
        .run();
  }

  static final class GatherMapper extends RecordMapper<Parameters, Group> {
    @Override
    protected void map(Group candidate, Parameters parameters, TaskOutput out) throws IOException {
      out.send(0, 0, candidate);
    }
  }

  static final class MaximalReducer extends BlockReducer<Parameters, Group> {
    @Override
    protected void reduce(
        int reducer, Iterable<Group> candidates, Parameters parameters, TaskOutput out)
        throws IOException {
      Set<Cluster> distinct =
          new TreeSet<>(Comparator.comparing(Cluster::members, Arrays::compare));
      for (Group candidate : candidates) {
        distinct.add(new Cluster(IdLists.array(candidate.getMembers()), candidate.getStrength()));
      }
      List<Cluster> ranked = MaximalClusters.ranked(List.copyOf(distinct), parameters.margin());
      for (Cluster cluster : ranked) {
        out.emit(FoundGroups.GROUPS, ClusterRecords.of(cluster));
      }
      out.count(Count.CANDIDATES, distinct.size());
      out.count(Count.MAXIMAL, ranked.size());
    }
  }
}
