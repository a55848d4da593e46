package linkshed.internal.pipeline.communities.leiden;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.HelperThread;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.community.Part;
import linkshed.internal.math.partition.Assignments;
import linkshed.internal.math.partition.Leiden;
import linkshed.internal.math.partition.NodesByLabel;
import linkshed.internal.pipeline.communities.method.ChanceJob;
import linkshed.internal.pipeline.communities.method.CommunityMethod;
import linkshed.internal.pipeline.communities.method.CommunitySearch;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.PartJob;
import linkshed.internal.pipeline.communities.method.PlacedGroups;
import linkshed.internal.pipeline.communities.method.RankPositions;
import linkshed.internal.pipeline.communities.method.RankedGraph;
import linkshed.internal.records.ChanceVerdict;
import linkshed.internal.records.PlacedGroup;
import org.apache.hadoop.conf.Configuration;

/**
 * A partition of the base set by modularity: one task for one block, and otherwise {@link
 * Multilevel}'s jobs.
 */
public final class LeidenMethod implements CommunityMethod {
  @Override
  public String name() {
    return "leiden";
  }

  @Override
  public boolean partitionsGraph(Configuration conf) {
    return true;
  }

  @Override
  public Optional<FoundGroups> find(StageRun run, CommunitySearch search) throws IOException {
    GraphFolder undirected = DerivedGraphJob.undirected(run, search.graph());
    RankedGraph ranked = new RankedGraph(undirected, search.ranking(), 0);
    JobOutput found =
        undirected.blocks().count() == 1
            ? run.job("leiden", ranked).map(LeidenMapper.class).run()
            : PartJob.run(
                run, ranked, Multilevel.partition(run, undirected), new ConnectedComponents());
    return Optional.of(FoundGroups.of(found, search.graph(), undirected));
  }

  @Override
  public Optional<ChanceVerdict> againstChance(StageRun run, FoundGroups found, double q)
      throws IOException {
    return Optional.of(ChanceJob.run(run, new ChanceJob.Parameters(found.undirected(), q, false)));
  }

  public static final class LeidenMapper extends SingleTaskMapper<RankedGraph> {
    @Override
    protected void map(RankedGraph ranked, TaskOutput out) throws IOException {
      HelperThread<RankPositions> reading =
          HelperThread.start(() -> ranked.positions(out::progress));
      List<int[]> communities = Leiden.communities(ranked.undirected().allRows(), out::progress);
      RankPositions positions = reading.join();
      List<PlacedGroup> groups =
          communities.stream()
              .map(members -> positions.placed(members, members, new int[0]))
              .sorted(PlacedGroups.IN_RANK_ORDER)
              .toList();
      PlacedGroups.write(out, groups.iterator(), true);
    }
  }

  /** Moves in separate blocks can disconnect a cluster. Splitting it only raises modularity. */
  public record ConnectedComponents() implements PartJob.Divider {
    @Override
    public List<int[]> divide(Part part, int[] positions, Runnable progress) {
      return NodesByLabel.of(
              Assignments.connectedComponents(part.links(), new int[positions.length]))
          .groups();
    }
  }
}
