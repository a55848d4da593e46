package linkshed.internal.pipeline.communities;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import linkshed.avro.Community;
import linkshed.avro.CommunityTies;
import linkshed.avro.CommunityTotals;
import linkshed.avro.Group;
import linkshed.avro.HeaviestEdge;
import linkshed.avro.Member;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NodeLookup;
import linkshed.internal.data.graph.StoredAdjacency;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.community.Cover;
import linkshed.internal.math.community.InterCommunityLinks;
import linkshed.internal.math.graph.Adjacency;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.pipeline.communities.method.CommunityMethod;
import linkshed.internal.pipeline.communities.method.CommunityOptions;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.IdLists;
import org.jspecify.annotations.Nullable;

/**
 * Turns any method's groups into communities, with members' names, conductance and modularity. The
 * first task does that, and holds the subgraph of all their members. Every task also finds its
 * block's heaviest edge, by which the cohesion stage scales weights.
 */
final class DescribeJob {

  static final String TOTALS = "totals";
  static final String HEAVIEST = "heaviest";

  /** The arcs that one task can hold for {@code --disjoint}. */
  private static final long MOST_TO_RESOLVE = 10_000_000;

  /**
   * @param repairThreshold null unless each page is to have one community only
   */
  record Parameters(
      FoundGroups found, int minSize, int maxCommunities, @Nullable Double repairThreshold) {}

  private DescribeJob() {}

  static CommunityTotals run(StageRun run, CommunityMethod method, FoundGroups found, int minSize)
      throws IOException {
    GraphFolder graph = found.undirected();
    boolean resolving = CommunityOptions.DISJOINT.get(run.conf());
    Parameters parameters =
        new Parameters(
            found,
            minSize,
            method.maxCommunities(run.conf()),
            resolving ? CommunityOptions.REPAIR_THRESHOLD.get(run.conf()) : null);
    if (method.partitionsGraph(run.conf())
        && graph.blocks().count() > 1
        && (!resolving || graph.linkCount() > MOST_TO_RESOLVE)) {
      if (resolving) {
        run.warn(
            "--disjoint has no effect on a graph this large; "
                + method.name()
                + " has already put each page in one community");
      }
      return DescribePartitionJob.run(run, parameters);
    }
    JobOutput output =
        graph.eachBlock(run.job("describe", parameters)).map(DescribeMapper.class).run();
    keep(run, output);
    return output.set(TOTALS, CommunityTotals.class).first(0);
  }

  static void keep(StageRun run, JobOutput output) throws IOException {
    run.keep(output, CommunitiesOutput.COMMUNITIES, CommunitiesOutput.TIES);
    List<HeaviestEdge> edges = output.set(HEAVIEST, HeaviestEdge.class).readAll();
    run.facts()
        .put(
            CommunitiesOutput.HEAVIEST_EDGE,
            edges.stream().mapToInt(HeaviestEdge::getLinks).reduce(1, Math::max));
  }

  static final class DescribeMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int block, Parameters parameters, TaskOutput out) throws IOException {
      GraphFolder undirected = parameters.found().undirected();
      CsrGraph rows = undirected.rows(block);
      out.emit(HEAVIEST, heaviest(rows));
      if (undirected.blocks().count() == 1) {
        describe(rows, parameters, out);
      } else if (block == 0) {
        try (StoredAdjacency graph = undirected.onDemand()) {
          describe(graph, parameters, out);
        }
      }
    }

    private static void describe(Adjacency graph, Parameters parameters, TaskOutput out)
        throws IOException {
      List<Group> found = GroupLists.readDistinct(parameters.found().groups());
      if (parameters.repairThreshold() != null) {
        found = GroupLists.disjoint(graph, found, parameters.repairThreshold());
      }
      List<Group> large =
          found.stream()
              .filter(group -> group.getMembers().size() >= parameters.minSize())
              .toList();
      List<Group> groups = large.stream().limit(parameters.maxCommunities()).toList();
      Cover cover = GroupLists.cover(graph, groups);
      String[] names = NodeLookup.names(parameters.found().named(), cover.union());
      long pairs = 0;
      int cutOff = 0;
      for (int i = 0; i < groups.size(); i++) {
        Set<Integer> seeds = new HashSet<>(groups.get(i).getSeeds());
        List<Member> members = new ArrayList<>();
        for (int node : cover.groups().get(i)) {
          int id = cover.union()[node];
          members.add(new Member(names[node], seeds.contains(id), graph.degree(id)));
        }
        Community community =
            community(i, cover.shape(i), cover.enclosing(i), members, groups.get(i).getStrength());
        pairs += community.getEdgeCount();
        cutOff += community.getConductance() == 0 && members.size() < graph.nodeCount() ? 1 : 0;
        out.emit(CommunitiesOutput.COMMUNITIES, community);
        out.emit(CommunitiesOutput.TIES, ties(i, cover.linksToOthers(i)));
      }
      out.emit(
          TOTALS,
          new CommunityTotals(
              groups.size(),
              names.length,
              cover.modularity(),
              found.size() - large.size(),
              pairs,
              cutOff));
    }
  }

  static HeaviestEdge heaviest(CsrGraph rows) {
    int most = 0;
    for (int count : rows.counts()) {
      most = Math.max(most, count);
    }
    return new HeaviestEdge(most);
  }

  /** Indexes are in rank order, and ids one more. The enclosing community is -1 for none. */
  static Community community(
      int index,
      Cover.Shape shape,
      int enclosing,
      List<Member> members,
      @Nullable Double strength) {
    VarintWriter edges = new VarintWriter();
    shape
        .links()
        .forEachLink(
            (from, to, count) -> {
              if (from < to) {
                edges.write(from);
                edges.write(to);
                edges.write(count);
              }
            });
    return new Community(
        index + 1,
        members,
        enclosing + 1,
        shape.conductance(),
        shape.rootedShare(),
        strength,
        (int) (shape.links().linkCount() / 2),
        edges.toBuffer());
  }

  /** Turns the communities' indexes into ids. */
  static CommunityTies ties(int index, InterCommunityLinks ties) {
    int[] others = ties.strongest();
    return new CommunityTies(
        index + 1,
        IdLists.list(Arrays.stream(others).map(other -> other + 1).toArray()),
        IdLists.list(Arrays.stream(others).map(ties::pairsWith).toArray()));
  }
}
