package linkshed.internal.pipeline.communities.flow;

import java.io.IOException;
import java.util.List;
import linkshed.avro.SearchTotals;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.community.FlowCommunities;
import linkshed.internal.math.community.LocalFlow;
import linkshed.internal.math.community.Part;
import linkshed.internal.math.community.PartSearch;
import linkshed.internal.pipeline.communities.leiden.Multilevel;
import linkshed.internal.pipeline.communities.method.CommunityOptions;
import linkshed.internal.pipeline.communities.method.PartJob;
import linkshed.internal.pipeline.communities.method.PlacedGroups;
import linkshed.internal.pipeline.communities.method.RankPositions;
import linkshed.internal.pipeline.communities.method.RankedGraph;
import linkshed.internal.pipeline.communities.method.SeedReport;
import linkshed.internal.records.PlacedGroup;
import org.apache.hadoop.conf.Configuration;

/**
 * Flow without a seed file, which gives every linked page a community. One task does it for one
 * block or a small graph. Otherwise {@link Multilevel} cuts the graph into parts, and reducers
 * search those.
 */
public final class FlowPartitionJob {
  public record Parameters(RankedGraph ranked, int maxRounds, int maxLinks) {}

  private FlowPartitionJob() {}

  static FlowMethod.Outcome run(StageRun run, GraphFolder undirected, RankOutput ranking)
      throws IOException {
    Configuration conf = run.conf();
    RankedGraph ranked = new RankedGraph(undirected, ranking, FlowMethod.MIN_RELEVANCE.get(conf));
    if (fitsOneTask(undirected)) {
      Parameters parameters =
          new Parameters(
              ranked, CommunityOptions.ROUNDS.get(conf), CommunityOptions.NEIGHBOURHOOD.get(conf));
      JobOutput found = run.job("flow", parameters).map(FlowMapper.class).run();
      return new FlowMethod.Outcome(found, SeedReport.totalsOf(found));
    }
    JobOutput found =
        PartJob.run(run, ranked, Multilevel.partition(run, undirected), new FlowDivider());
    return new FlowMethod.Outcome(
        found, new SearchTotals(1, (int) found.count(PlacedGroups.Count.GROUPS), 0, ""));
  }

  static boolean fitsOneTask(GraphFolder undirected) {
    return undirected.blocks().count() == 1
        || undirected.linkCount() <= FlowCommunities.SMALL_GRAPH;
  }

  public static final class FlowMapper extends SingleTaskMapper<Parameters> {
    @Override
    protected void map(Parameters parameters, TaskOutput out) throws IOException {
      RankPositions positions = parameters.ranked().positions(out::progress);
      FlowCommunities found =
          FlowCommunities.of(
              parameters.ranked().undirected().allRows(),
              positions.bestFirst(),
              parameters.maxRounds(),
              new LocalFlow(parameters.maxLinks(), out::progress));
      List<PlacedGroup> groups =
          found.communities().stream()
              .map(
                  community ->
                      positions.placed(community.members(), community.members(), community.seeds()))
              .toList();
      PlacedGroups.write(
          out, groups.iterator(), groups.stream().anyMatch(PlacedGroup::getRelevant));
      out.emit(
          SeedReport.TOTALS,
          new SearchTotals(found.rounds(), found.seedsGrown(), found.cappedSeeds(), ""));
    }
  }

  public record FlowDivider() implements PartJob.Divider {
    @Override
    public List<int[]> divide(Part part, int[] positions, Runnable progress) {
      return PartSearch.groups(part, positions, progress);
    }

    @Override
    public int[] seeds(int[] members, int[] positions) {
      return new int[] {PartSearch.first(members, positions)};
    }
  }
}
