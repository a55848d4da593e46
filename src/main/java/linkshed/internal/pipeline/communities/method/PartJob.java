package linkshed.internal.pipeline.communities.method;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.community.Part;
import linkshed.internal.math.partition.Assignments;
import linkshed.internal.math.partition.BlockWithHalo;
import linkshed.internal.records.BlockInts;
import linkshed.internal.records.GroupFragment;
import linkshed.internal.records.PlacedGroup;

/**
 * Divides each part of a coarse partition into communities, for a graph that no one task can hold.
 *
 * <ol>
 *   <li>{@link PositionsMapper} stores each node's position in the ranking, by block.
 *   <li>{@link PartMapper} sends each part's nodes and inner links to one reducer.
 *   <li>{@link PartReducer} divides each part with the method's {@link Divider}.
 *   <li>{@link OrderMapper} merges the reducers' groups in the order of their best authorities.
 * </ol>
 */
public final class PartJob {
  private static final String POSITIONS = "places";
  private static final String GROUPS = "placed";

  /** A method's way to divide a part. Positions are those of the part's nodes in the ranking. */
  @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
  public interface Divider {
    /** Gives groups of the part's nodes, each ascending. */
    List<int[]> divide(Part part, int[] positions, Runnable progress);

    default int[] seeds(int[] members, int[] positions) {
      return new int[0];
    }
  }

  /**
   * @param labels each node's part
   */
  public record Parameters(
      GraphFolder undirected,
      RecordSet<BlockInts> labels,
      RecordSet<BlockInts> positions,
      Divider divider) {}

  public record Unordered(RecordSet<PlacedGroup> groups, boolean anyRelevant) {}

  private enum Count {
    RELEVANT
  }

  private PartJob() {}

  /** Gives the output of {@link PlacedGroups#write}. */
  public static JobOutput run(
      StageRun run, RankedGraph ranked, RecordSet<BlockInts> labels, Divider divider)
      throws IOException {
    GraphFolder graph = ranked.undirected();
    JobOutput parts =
        graph
            .eachBlock(
                run.job(
                    "parts",
                    new Parameters(graph, labels, positions(run.job("places", ranked)), divider)))
            .map(PartMapper.class)
            .shuffleToBlocks(GroupFragment.getClassSchema())
            .reduce(PartReducer.class, graph.blocks().count())
            .run();
    Unordered groups =
        new Unordered(parts.set(GROUPS, PlacedGroup.class), parts.count(Count.RELEVANT) > 0);
    return run.job("order", groups).map(OrderMapper.class).run();
  }

  public static RecordSet<BlockInts> positions(JobPlan<RankedGraph> job) throws IOException {
    return job.seekable(POSITIONS).map(PositionsMapper.class).run().set(POSITIONS, BlockInts.class);
  }

  public static final class PositionsMapper extends SingleTaskMapper<RankedGraph> {
    @Override
    protected void map(RankedGraph ranked, TaskOutput out) throws IOException {
      IntVectors.writeAll(
          out, POSITIONS, ranked.undirected().blocks(), ranked.positions(out::progress).codes());
    }
  }

  public static final class PartMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int block, Parameters parameters, TaskOutput out) throws IOException {
      GraphFolder graph = parameters.undirected();
      BlockWithHalo halo = BlockWithHalo.of(graph.rows(block), graph.nodeCount());
      int[] labels = IntVectors.pick(parameters.labels(), halo.ids());
      int[] positions = IntVectors.read(parameters.positions(), block);
      GatheredGroup.send(out, block, halo, labels, (row, payload) -> payload.write(positions[row]));
    }
  }

  /** It holds one part's links at a time, and the members of all its groups. */
  public static final class PartReducer extends BlockReducer<Parameters, GroupFragment> {
    private final List<PlacedGroup> found = new ArrayList<>();

    @Override
    protected void reduce(
        int part, Iterable<GroupFragment> received, Parameters parameters, TaskOutput out) {
      List<GroupFragment> fragments = new ArrayList<>();
      received.forEach(fragments::add);
      GatheredGroup group = GatheredGroup.of(fragments, parameters.undirected());
      RankPositions positions =
          new RankPositions(
              IntStream.generate(group.payload()::read).limit(group.ids().length).toArray());
      int[] byNode = positions.byNode();
      for (int[] nodes : parameters.divider().divide(group.part(), byNode, out::progress)) {
        int[] seeds = parameters.divider().seeds(nodes, byNode);
        found.add(
            positions.placed(
                nodes, Assignments.pick(group.ids(), nodes), Assignments.pick(group.ids(), seeds)));
      }
    }

    @Override
    protected void cleanup(Parameters parameters, TaskOutput out) throws IOException {
      found.sort(PlacedGroups.IN_RANK_ORDER);
      for (PlacedGroup group : found) {
        out.emit(GROUPS, group);
      }
      out.count(Count.RELEVANT, found.stream().filter(PlacedGroup::getRelevant).count());
    }
  }

  public static final class OrderMapper extends SingleTaskMapper<Unordered> {
    @Override
    protected void map(Unordered found, TaskOutput out) throws IOException {
      try (MergedRecords<PlacedGroup> groups = found.groups().merged(PlacedGroups.IN_RANK_ORDER)) {
        PlacedGroups.write(out, groups, found.anyRelevant());
      }
    }
  }
}
