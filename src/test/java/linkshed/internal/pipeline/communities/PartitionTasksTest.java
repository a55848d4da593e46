package linkshed.internal.pipeline.communities;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import linkshed.avro.Community;
import linkshed.avro.CommunityTies;
import linkshed.avro.CommunityTotals;
import linkshed.avro.Group;
import linkshed.avro.HeaviestEdge;
import linkshed.avro.Member;
import linkshed.avro.RejectedSeed;
import linkshed.avro.SearchTotals;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.pipeline.communities.flow.FlowPartitionJob;
import linkshed.internal.pipeline.communities.leiden.LeidenMethod;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.PartJob;
import linkshed.internal.pipeline.communities.method.RankedGraph;
import linkshed.internal.records.BlockInts;
import linkshed.internal.records.GroupFragment;
import linkshed.internal.records.PartitionSums;
import linkshed.internal.records.PlacedGroup;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.fs.Path;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The tasks of the methods that divide a whole graph, on three cliques and a star. */
public class PartitionTasksTest {
  @ClassRule public static final TemporaryFolder TEMP = OddFolder.rule();

  private static final Schema[] SCHEMAS = {
    BlockInts.getClassSchema(),
    GroupFragment.getClassSchema(),
    PlacedGroup.getClassSchema(),
    Group.getClassSchema(),
    SearchTotals.getClassSchema(),
    RejectedSeed.getClassSchema(),
    CommunityTotals.getClassSchema(),
    HeaviestEdge.getClassSchema(),
    Community.getClassSchema(),
    CommunityTies.getClassSchema(),
    PartitionSums.getClassSchema()
  };

  private static GraphFolder named;
  private static RankedGraph ranked;

  @BeforeClass
  public static void rank() throws IOException {
    File out = TEMP.newFolder();
    Run.ok("run", Fixtures.write(TEMP, Fixtures.ring()), "-o", out, "--communities", "none");
    named = Graphs.stored(out);
    RankOutput ranking =
        OutputFolder.open(Tasks.conf(), new Path(out.toURI())).read(RankOutput.TYPE);
    ranked = new RankedGraph(Graphs.undirected(named, TEMP.getRoot()), ranking, 0);
  }

  private static <P extends Record, T> List<T> map(
      BlockMapper<P> mapper, P parameters, Class<T> type) throws IOException {
    return Tasks.records(Tasks.mapBlock(mapper, 0, parameters, SCHEMAS), type);
  }

  private static <T extends SpecificRecord> RecordSet<T> store(Class<T> type, List<T> records)
      throws IOException {
    return Tasks.store(TEMP.newFolder(), "set", type, records);
  }

  private static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  @Test
  public void oneTaskFindsEachCliqueAndCoversTheStar() throws IOException {
    for (List<Group> groups :
        List.of(
            map(new LeidenMethod.LeidenMapper(), ranked, Group.class),
            map(new FlowPartitionJob.FlowMapper(), ranked, Group.class))) {
      List<List<Integer>> members =
          groups.stream().map(group -> List.copyOf(group.getMembers())).toList();
      assertTrue(members.containsAll(List.of(range(8, 16), range(16, 24))));
      assertEquals(range(0, 27), members.stream().flatMap(List::stream).sorted().toList());
    }
  }

  @Test
  public void reducersDivideAPart() throws IOException {
    // Cliques b and c share an edge, and the star touches neither.
    int[] labels = IntStream.range(0, 27).map(node -> node < 8 ? 1 : 0).toArray();
    List<BlockInts> places = map(new PartJob.PositionsMapper(), ranked, BlockInts.class);
    assertEquals(
        range(0, 27), Arrays.stream(IntVectors.unpack(places.get(0))).sorted().boxed().toList());
    var parts = store(BlockInts.class, List.of(IntVectors.record(labels, 0, 27)));
    var positions = PartJob.positions(Tasks.job(ranked, new Path(TEMP.getRoot() + "/positions")));
    assertEquals(
        Set.of(range(8, 24), range(24, 27)),
        divide(
            new PartJob.Parameters(
                ranked.undirected(), parts, positions, new LeidenMethod.ConnectedComponents())));
    assertEquals(
        Set.of(range(8, 16), range(16, 24), range(24, 27)),
        divide(
            new PartJob.Parameters(
                ranked.undirected(), parts, positions, new FlowPartitionJob.FlowDivider())));
  }

  /** The groups of the first part. */
  private static Set<List<Integer>> divide(PartJob.Parameters parameters) throws IOException {
    List<GroupFragment> part =
        map(new PartJob.PartMapper(), parameters, GroupFragment.class).subList(0, 1);
    return Tasks.records(
            Tasks.reduceBlock(new PartJob.PartReducer(), 0, part, parameters, SCHEMAS),
            PlacedGroup.class)
        .stream()
        .map(group -> List.copyOf(group.getMembers()))
        .collect(Collectors.toSet());
  }

  @Test
  public void aGroupWithNoRelevantPageIsRejected() throws IOException {
    var groups =
        store(
            PlacedGroup.class,
            List.of(
                new PlacedGroup(0, false, range(0, 8), List.of(3)),
                new PlacedGroup(5, true, range(8, 16), List.of(9))));
    var found = new PartJob.Unordered(groups, true);
    assertEquals(
        List.of(new Group(range(8, 16), List.of(9), null)),
        map(new PartJob.OrderMapper(), found, Group.class));
    assertEquals(3, map(new PartJob.OrderMapper(), found, RejectedSeed.class).get(0).getNode());
  }

  @Test
  public void aReducerNamesAndMeasuresItsCommunity() throws IOException {
    FoundGroups found =
        new FoundGroups(
            store(Group.class, List.of(new Group(range(24, 27), List.of(26), null))),
            named,
            ranked.undirected());
    List<BlockInts> memberships =
        map(
            new DescribePartitionJob.MembershipMapper(),
            new DescribeJob.Parameters(found, 1, 10, null),
            BlockInts.class);
    var parameters =
        new DescribePartitionJob.Parameters(found, store(BlockInts.class, memberships));
    List<GroupFragment> star =
        map(new DescribePartitionJob.MemberMapper(), parameters, GroupFragment.class);
    Community community =
        Tasks.records(
                Tasks.reduceBlock(
                    new DescribePartitionJob.CommunityReducer(), 0, star, parameters, SCHEMAS),
                Community.class)
            .get(0);
    assertEquals(
        List.of(
            new Member("leaf1", false, 1), new Member("leaf2", false, 1), new Member("s", true, 3)),
        community.getMembers());
    assertEquals(0.2, community.getConductance(), 1e-12);
  }
}
