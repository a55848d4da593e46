package linkshed.internal.pipeline.communities;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.List;
import linkshed.avro.Community;
import linkshed.avro.CommunityTies;
import linkshed.avro.CommunityTotals;
import linkshed.avro.Group;
import linkshed.avro.HeaviestEdge;
import linkshed.avro.Member;
import linkshed.avro.SearchTotals;
import linkshed.avro.SeedGrowth;
import linkshed.avro.SeedOrder;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.math.community.Flake;
import linkshed.internal.pipeline.communities.flake.FlakeMethod;
import linkshed.internal.pipeline.communities.flow.RefineJob;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.SeedMaxFlowJob;
import linkshed.internal.pipeline.communities.phmaxflow.PhMaxFlowMethod;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.fs.Path;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class CommunityTasksTest {
  @ClassRule public static final TemporaryFolder FOLDER = OddFolder.rule();

  private static File out;
  private static GraphFolder directed;
  private static GraphFolder undirected;
  private static List<String> names;

  @BeforeClass
  public static void makeGraphs() throws IOException {
    out = new File(FOLDER.getRoot(), "out");
    Run.ok("run", Fixtures.write(FOLDER, Fixtures.ring()), "-o", out, "--communities", "none");
    directed = GraphFolder.open(Tasks.conf(), new Path(out + "/graph"));
    undirected = Graphs.undirected(directed, FOLDER.getRoot());
    names = List.of(directed.names(0));
  }

  private static List<String> named(List<Integer> ids) {
    return ids.stream().map(names::get).toList();
  }

  @Test
  public void seedsAreDealtToTheReducersInTurn() throws IOException {
    List<SeedOrder> seeds = List.of(new SeedOrder(0, 7), new SeedOrder(1, 8), new SeedOrder(2, 9));
    var sent =
        Tasks.mapRecords(
            new SeedMaxFlowJob.SeedMapper(), seeds, phMaxFlow(), SeedOrder.getClassSchema());
    assertEquals(List.of(seeds.get(0), seeds.get(2)), Tasks.sentTo(0, sent));
    assertEquals(List.of(seeds.get(1)), Tasks.sentTo(1, sent));
  }

  private static SeedMaxFlowJob.Parameters phMaxFlow() {
    return new SeedMaxFlowJob.Parameters(directed, new PhMaxFlowMethod.Solver(2, 2, 1000), 2);
  }

  @Test
  public void theReducerCutsEachSeed() throws IOException {
    List<SeedOrder> seeds =
        List.of(new SeedOrder(0, names.indexOf("s")), new SeedOrder(2, names.indexOf("leaf1")));
    List<SeedGrowth> growths =
        Tasks.records(
            Tasks.reduceBlock(
                new SeedMaxFlowJob.SeedMaxFlowReducer(),
                0,
                seeds,
                phMaxFlow(),
                SeedOrder.getClassSchema(),
                SeedGrowth.getClassSchema()),
            SeedGrowth.class);
    assertEquals(List.of("leaf1", "leaf2", "s"), named(growths.get(0).getMembers()));
    assertEquals("it links to no page", growths.get(1).getRejection());
  }

  @Test
  public void refiningGivesTheGivenSeedsCommunity() throws IOException {
    var parameters =
        new RefineJob.Parameters(undirected, new int[] {names.indexOf("b4")}, 10, 1000, List.of());
    List<Group> groups =
        Tasks.records(
            Tasks.mapBlock(
                new RefineJob.RefineMapper(),
                0,
                parameters,
                Group.getClassSchema(),
                SearchTotals.getClassSchema()),
            Group.class);
    assertEquals(1, groups.size());
    assertEquals(names.subList(8, 16), named(groups.get(0).getMembers()));
  }

  @Test
  public void flakeAddsSeedsUntilItsCommunityIsStable() throws IOException {
    int[] seeds = {names.indexOf("b4"), names.indexOf("b5")};
    var output =
        Tasks.mapBlock(
            new FlakeMethod.FlakeMapper(),
            0,
            new FlakeMethod.Parameters(directed, undirected, seeds, new Flake(2, 10, 1000)),
            Group.getClassSchema(),
            SearchTotals.getClassSchema());
    Group group = Tasks.records(output, Group.class).get(0);
    assertTrue(named(group.getMembers()).containsAll(names.subList(8, 16)));
    assertTrue(named(group.getSeeds()).containsAll(List.of("b0", "b7")));
    assertEquals("", Tasks.records(output, SearchTotals.class).get(0).getLimit());
  }

  @Test
  public void equalGroupsShareAnEntryAndNestedOnesPointOutwards() throws IOException {
    var groups =
        Tasks.store(
            FOLDER.newFolder(),
            FoundGroups.GROUPS,
            Group.class,
            List.of(
                new Group(List.of(2, 3), List.of(2), 0.5),
                new Group(List.of(2, 3, 4), List.of(), null),
                new Group(List.of(2, 3), List.of(3), null)));
    var output =
        Tasks.mapBlock(
            new DescribeJob.DescribeMapper(),
            0,
            new DescribeJob.Parameters(new FoundGroups(groups, directed, undirected), 2, 10, null),
            Community.getClassSchema(),
            CommunityTies.getClassSchema(),
            CommunityTotals.getClassSchema(),
            HeaviestEdge.getClassSchema());
    List<Community> found = Tasks.records(output, Community.class);
    assertEquals(
        List.of(new Member("a2", true, 7), new Member("a3", true, 7)), found.get(0).getMembers());
    assertEquals(List.of(2, 0), found.stream().map(Community::getInside).toList());
    assertEquals(List.of(1, 3), found.stream().map(Community::getEdgeCount).toList());
    assertEquals(0.5, found.get(0).getStrength(), 0);
  }
}
