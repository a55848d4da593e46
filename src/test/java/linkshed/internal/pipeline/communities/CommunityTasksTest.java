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
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.job.Records;
import linkshed.internal.pipeline.communities.flake.FlakeMethod;
import linkshed.internal.pipeline.communities.flow.RefineMapper;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.SeedMaxFlowJob;
import linkshed.internal.pipeline.communities.phmaxflow.PhMaxFlowMethod;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.avro.mapred.AvroKey;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class CommunityTasksTest {
  @ClassRule public static final TemporaryFolder FOLDER = new TemporaryFolder();
  private static final IntWritable FIRST = new IntWritable(0);

  private static File out;
  private static GraphFolder directed;
  private static GraphFolder undirected;
  private static List<String> names;

  @BeforeClass
  public static void makeGraphs() throws IOException {
    out = new File(FOLDER.getRoot(), "out");
    Run.ok("run", Fixtures.write(FOLDER, Fixtures.ring()), "-o", out, "--communities", "none");
    directed = GraphFolder.open(Tasks.conf(), new Path(out + "/graph"));
    undirected =
        DerivedGraphJob.undirected(Tasks.job(new Path(FOLDER.getRoot() + "/both")), directed);
    names = List.of(directed.names(0));
  }

  private static List<String> named(List<Integer> ids) {
    return ids.stream().map(names::get).toList();
  }

  @Test
  public void seedsAreKeyedByPlace() throws IOException {
    var output =
        Tasks.mapper(new SeedMaxFlowJob.SeedMapper(), SeedOrder.getClassSchema())
            .withInput(new AvroKey<>(new SeedOrder(3, 9)), NullWritable.get())
            .run();
    assertEquals(new IntWritable(3), output.get(0).getFirst());
    assertEquals(List.of(new SeedOrder(3, 9)), Tasks.records(output, SeedOrder.class));
  }

  @Test
  public void theReducerCutsEachSeed() throws IOException {
    var driver =
        Tasks.reducer(
            new PhMaxFlowMethod.Grower(), SeedOrder.getClassSchema(), SeedGrowth.getClassSchema());
    driver.getConfiguration().set(SeedMaxFlowJob.GRAPH, directed.toString());

    driver.addInput(FIRST, Tasks.values(new SeedOrder(0, names.indexOf("s"))));
    driver.addInput(new IntWritable(1), Tasks.values(new SeedOrder(1, names.indexOf("leaf1"))));
    List<SeedGrowth> growths = Tasks.records(driver.run(), SeedGrowth.class);
    assertEquals(List.of("leaf1", "leaf2", "s"), named(growths.get(0).getMembers()));
    assertEquals("it links to no page", growths.get(1).getRejection());
  }

  @Test
  public void refiningGivesTheGivenSeedsCommunity() throws IOException {
    var driver =
        Tasks.mapper(new RefineMapper(), Group.getClassSchema(), SearchTotals.getClassSchema());
    driver.getConfiguration().set(SeedMaxFlowJob.GRAPH, undirected.toString());

    driver.getConfiguration().setInt(RefineMapper.GIVEN, names.indexOf("b4"));
    List<Group> groups =
        Tasks.records(driver.withInput(FIRST, NullWritable.get()).run(), Group.class);
    assertEquals(1, groups.size());
    assertEquals(names.subList(8, 16), named(groups.get(0).getMembers()));
  }

  @Test
  public void flakeAddsSeedsUntilItsCommunityIsStable() throws IOException {
    var driver =
        Tasks.mapper(
            new FlakeMethod.FlakeMapper(), Group.getClassSchema(), SearchTotals.getClassSchema());
    driver.getConfiguration().set(SeedMaxFlowJob.GRAPH, undirected.toString());
    driver.getConfiguration().set(FlakeMethod.DIRECTED, directed.toString());
    driver
        .getConfiguration()
        .set(FlakeMethod.SEEDS, names.indexOf("b4") + "," + names.indexOf("b5"));
    var output = driver.withInput(FIRST, NullWritable.get()).run();
    Group group = Tasks.records(output, Group.class).get(0);
    assertTrue(named(group.getMembers()).containsAll(names.subList(8, 16)));
    assertTrue(named(group.getSeeds()).containsAll(List.of("b0", "b7")));
    assertEquals("", Tasks.records(output, SearchTotals.class).get(0).getLimit());
  }

  @Test
  public void equalGroupsShareAnEntryAndNestedOnesPointOutwards() throws IOException {
    Path groups = new Path(FOLDER.newFolder().getPath());
    Records.write(
        Tasks.conf(),
        Records.part(groups, FoundGroups.GROUPS, 0),
        Group.class,
        List.of(
            new Group(List.of(2, 3), List.of(2), 0.5),
            new Group(List.of(2, 3, 4), List.of(), null),
            new Group(List.of(2, 3), List.of(3), null)));
    var driver =
        Tasks.mapper(
            new DescribeJob.DescribeMapper(),
            Community.getClassSchema(),
            CommunityTies.getClassSchema(),
            CommunityTotals.getClassSchema(),
            HeaviestEdge.getClassSchema());
    driver.getConfiguration().set(SeedMaxFlowJob.GRAPH, undirected.toString());
    driver.getConfiguration().set(DescribeJob.NAMED, directed.toString());
    driver.getConfiguration().set(DescribeJob.GROUPS_FOLDER, groups.toString());
    driver.getConfiguration().set(DescribeJob.MIN_SIZE, "2");
    List<Community> found =
        Tasks.records(driver.withInput(FIRST, NullWritable.get()).run(), Community.class);
    assertEquals(
        List.of(new Member("a2", true, 7), new Member("a3", true, 7)), found.get(0).getMembers());
    assertEquals(List.of(2, 0), found.stream().map(Community::getInside).toList());
    assertEquals(List.of(1, 3), found.stream().map(Community::getEdgeCount).toList());
    assertEquals(0.5, found.get(0).getStrength(), 0);
  }
}
