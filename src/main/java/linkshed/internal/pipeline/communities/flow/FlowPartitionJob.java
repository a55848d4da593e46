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
import linkshed.internal.math.community.Part;
import linkshed.internal.math.community.PartSearch;
import linkshed.internal.pipeline.communities.leiden.Multilevel;
import linkshed.internal.pipeline.communities.method.PartJob;
import linkshed.internal.pipeline.communities.method.PlacedGroups;
import linkshed.internal.pipeline.communities.method.RankPositions;
import linkshed.internal.pipeline.communities.method.RankedGraph;
import linkshed.internal.records.PlacedGroup;

/**
 * Flow without a seed file, which gives every linked page a community. One task does it for one
 * block or a small graph. Otherwise {@link Multilevel} cuts the graph into parts, and reducers
 * search those.
 */
public final class FlowPartitionJob {
  /** A graph of up to so many arcs gets the same communities however many blocks it has. */
  private static final int SMALL_GRAPH = 50_000;

  private FlowPartitionJob() {}

  static FlowMethod.Outcome run(StageRun run, GraphFolder undirected, RankOutput ranking)
      throws IOException {
    RankedGraph ranked =
        new RankedGraph(undirected, ranking, FlowMethod.MIN_RELEVANCE.get(run.conf()));
    JobOutput found =
        fitsOneTask(undirected)
            ? run.job("flow", ranked).map(FlowMapper.class).run()
            : PartJob.run(run, ranked, Multilevel.partition(run, undirected), new FlowDivider());
    return new FlowMethod.Outcome(
        found, new SearchTotals(1, (int) found.count(PlacedGroups.Count.GROUPS), 0, ""));
  }

  static boolean fitsOneTask(GraphFolder undirected) {
    return undirected.blocks().count() == 1 || undirected.linkCount() <= SMALL_GRAPH;
  }

  public static final class FlowMapper extends SingleTaskMapper<RankedGraph> {
    @Override
    protected void map(RankedGraph ranked, TaskOutput out) throws IOException {
      RankPositions positions = ranked.positions(out::progress);
      int[] places = positions.byNode();
      List<PlacedGroup> groups =
          FlowCommunities.of(ranked.undirected().allRows(), places, out::progress).stream()
              .map(
                  members ->
                      positions.placed(members, members, new FlowDivider().seeds(members, places)))
              .sorted(PlacedGroups.IN_RANK_ORDER)
              .toList();
      PlacedGroups.write(
          out, groups.iterator(), groups.stream().anyMatch(PlacedGroup::getRelevant));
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
