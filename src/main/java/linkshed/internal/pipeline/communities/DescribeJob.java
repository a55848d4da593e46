package linkshed.internal.pipeline.communities;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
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
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.math.community.Cover;
import linkshed.internal.math.community.InterCommunityLinks;
import linkshed.internal.math.graph.Adjacency;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.pipeline.communities.method.CommunityMethod;
import linkshed.internal.pipeline.communities.method.CommunityOptions;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.IdLists;
import linkshed.internal.pipeline.communities.method.SeedMaxFlowJob;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.jspecify.annotations.Nullable;

/**
 * Turns any method's groups into named and measured communities. The first task does that, and
 * holds the graph on their union; each task also finds its block's heaviest edge, which scales
 * cohesion.
 */
final class DescribeJob {

  static final String GROUPS_FOLDER = "linkshed.task.groups";
  static final String NAMED = "linkshed.task.named";
  static final String MIN_SIZE = "linkshed.task.min-size";
  static final String MOST = "linkshed.task.most-communities";

  static final String TOTALS = "totals";
  static final String HEAVIEST = "heaviest";

  /** The arcs that one task can hold for {@code --disjoint}. */
  private static final long MOST_TO_RESOLVE = 10_000_000;

  private DescribeJob() {}

  static CommunityTotals run(StageRun run, CommunityMethod method, FoundGroups found, int minSize)
      throws IOException {
    UnaryOperator<JobPlan<?>> settings =
        job ->
            job.set(GROUPS_FOLDER, found.folder())
                .set(NAMED, found.named())
                .set(MIN_SIZE, minSize)
                .set(MOST, method.mostCommunities(run.conf()));
    GraphFolder graph = found.undirected();
    boolean resolving = CommunityOptions.DISJOINT.get(run.conf());
    if (method.partitionsGraph(run.conf())
        && graph.blocks().count() > 1
        && (!resolving || graph.linkCount() > MOST_TO_RESOLVE)) {
      if (resolving) {
        run.warn(
            "--disjoint has no effect on a graph this large; "
                + method.name()
                + " has already put each page in one community");
      }
      return PartitionDescription.run(run, graph, settings);
    }
    JobOutput output =
        settings
            .apply(graph.eachBlock(run.job("describe"), SeedMaxFlowJob.GRAPH))
            .map(DescribeMapper.class)
            .run();
    keep(run, output);
    return Records.readOne(run.conf(), output.folder(), TOTALS, 0, CommunityTotals.class);
  }

  static void keep(StageRun run, JobOutput output) throws IOException {
    run.keep(output, CommunitiesOutput.COMMUNITIES, CommunitiesOutput.TIES);
    List<HeaviestEdge> edges =
        Records.readAll(run.conf(), output.folder(), HEAVIEST, HeaviestEdge.class);
    run.facts()
        .put(
            CommunitiesOutput.HEAVIEST_EDGE,
            edges.stream().mapToInt(HeaviestEdge::getLinks).reduce(1, Math::max));
  }

  static final class DescribeMapper
      extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable block, NullWritable none, Context context)
        throws IOException, InterruptedException {
      GraphFolder undirected = GraphFolder.from(context.getConfiguration(), SeedMaxFlowJob.GRAPH);
      CsrGraph rows = undirected.rows(block.get());
      Records.emit(context, HEAVIEST, heaviest(rows));
      if (undirected.blocks().count() == 1) {
        describe(rows, context);
      } else if (block.get() == 0) {
        try (StoredAdjacency graph = undirected.onDemand()) {
          describe(graph, context);
        }
      }
    }

    private static void describe(Adjacency graph, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      List<Group> found = GroupLists.readDistinct(conf, new Path(conf.getRaw(GROUPS_FOLDER)));
      if (CommunityOptions.DISJOINT.get(conf)) {
        found = GroupLists.disjoint(graph, found, CommunityOptions.REPAIR_THRESHOLD.get(conf));
      }
      int minSize = conf.getInt(MIN_SIZE, 1);
      List<Group> large =
          found.stream().filter(group -> group.getMembers().size() >= minSize).toList();
      List<Group> groups = large.stream().limit(conf.getInt(MOST, Integer.MAX_VALUE)).toList();
      Cover cover = GroupLists.cover(graph, groups);
      String[] names = NodeLookup.names(GraphFolder.from(conf, NAMED), cover.union());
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
        Records.emit(context, CommunitiesOutput.COMMUNITIES, community);
        Records.emit(context, CommunitiesOutput.TIES, ties(i, cover.linksToOthers(i)));
      }
      Records.emit(
          context,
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

  /** From places in rank order, where -1 is none. */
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

  /** From the communities' places in rank order to their ids. */
  static CommunityTies ties(int index, InterCommunityLinks ties) {
    int[] others = ties.strongest();
    return new CommunityTies(
        index + 1,
        IdLists.list(Arrays.stream(others).map(other -> other + 1).toArray()),
        IdLists.list(Arrays.stream(others).map(ties::pairsWith).toArray()));
  }
}
