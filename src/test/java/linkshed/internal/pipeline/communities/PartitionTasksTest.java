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
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.pipeline.communities.flow.FlowSurvey;
import linkshed.internal.pipeline.communities.leiden.LeidenMethod;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.PartJob;
import linkshed.internal.pipeline.communities.method.RankPositions;
import linkshed.internal.pipeline.communities.method.SeedMaxFlowJob;
import linkshed.internal.records.BlockInts;
import linkshed.internal.records.GroupFragment;
import linkshed.internal.records.PartitionSums;
import linkshed.internal.records.PlacedGroup;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.avro.Schema;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The tasks of the methods that divide a whole graph, on three cliques and a star. */
public class PartitionTasksTest {
  @ClassRule public static final TemporaryFolder TEMP = new TemporaryFolder();
  private static final Configuration SETTINGS = new Configuration(false);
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

  @BeforeClass
  public static void rank() throws IOException {
    File out = TEMP.newFolder();
    Run.ok("run", Fixtures.write(TEMP, Fixtures.ring()), "-o", out, "--communities", "none");
    GraphFolder undirected =
        DerivedGraphJob.undirected(
            Tasks.job(new Path(TEMP.getRoot() + "/both")), Graphs.stored(out));
    SETTINGS.set(SeedMaxFlowJob.GRAPH, undirected.toString());
    SETTINGS.set(DescribeJob.NAMED, Graphs.stored(out).toString());
    SETTINGS.set(RankPositions.RANK, out + "/rank/scores");
  }

  private static <T> List<T> map(
      Mapper<IntWritable, NullWritable, ?, AvroValue<SpecificRecord>> mapper, Class<T> type)
      throws IOException {
    var driver = Tasks.mapper(mapper, SCHEMAS);
    SETTINGS.forEach(
        setting -> driver.getConfiguration().set(setting.getKey(), setting.getValue()));
    return Tasks.records(driver.withInput(new IntWritable(0), NullWritable.get()).run(), type);
  }

  private static <V, T> List<T> reduce(
      Reducer<LongWritable, AvroValue<V>, Text, AvroValue<SpecificRecord>> reducer,
      V value,
      Class<T> type)
      throws IOException {
    var driver = Tasks.reducer(reducer, SCHEMAS);
    SETTINGS.forEach(
        setting -> driver.getConfiguration().set(setting.getKey(), setting.getValue()));
    return Tasks.records(
        driver.withInput(ShuffleKey.to(0, 0), List.of(new AvroValue<>(value))).run(), type);
  }

  private static <T extends SpecificRecord> Path store(String set, Class<T> type, List<T> records)
      throws IOException {
    Path folder = new Path(TEMP.newFolder().toURI());
    Records.write(Tasks.conf(), Records.part(folder, set, 0), type, records);
    return folder;
  }

  private static <T extends SpecificRecord> void hand(String key, Class<T> type, List<T> records)
      throws IOException {
    SETTINGS.set(key, store("set", type, records) + "/set");
  }

  private static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  @Test
  public void oneTaskFindsEachCliqueAndCoversTheStar() throws IOException {
    for (List<Group> groups :
        List.of(
            map(new LeidenMethod.LeidenMapper(), Group.class),
            map(new FlowSurvey.SurveyMapper(), Group.class))) {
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
    hand(PartJob.LABELS, BlockInts.class, List.of(IntVectors.record(labels, 0, 27)));
    List<BlockInts> places = map(new RankPositions.PlaceMapper(), BlockInts.class);
    assertEquals(
        range(0, 27), Arrays.stream(IntVectors.unpack(places.get(0))).sorted().boxed().toList());
    var job = Tasks.job(new Path(TEMP.getRoot() + "/places"));
    SETTINGS.forEach(setting -> job.set(setting.getKey(), setting.getValue()));
    SETTINGS.set(
        PartJob.PLACES,
        job.tasks(1).seekable("places").map(RankPositions.PlaceMapper.class).run().folder()
            + "/places");
    GroupFragment part = map(new PartJob.PartMapper(), GroupFragment.class).get(0);
    assertEquals(
        Set.of(range(8, 24), range(24, 27)),
        members(reduce(new LeidenMethod.PieceReducer(), part, PlacedGroup.class)));
    assertEquals(
        Set.of(range(8, 16), range(16, 24), range(24, 27)),
        members(reduce(new FlowSurvey.SearchReducer(), part, PlacedGroup.class)));
  }

  private static Set<List<Integer>> members(List<PlacedGroup> groups) {
    return groups.stream()
        .map(group -> List.copyOf(group.getMembers()))
        .collect(Collectors.toSet());
  }

  @Test
  public void aGroupWithNoRelevantPageIsRejected() throws IOException {
    hand(
        PartJob.PLACED,
        PlacedGroup.class,
        List.of(
            new PlacedGroup(0, false, range(0, 8), List.of(3)),
            new PlacedGroup(5, true, range(8, 16), List.of(9))));
    SETTINGS.setBoolean(PartJob.ANY_RELEVANT, true);
    assertEquals(
        List.of(new Group(range(8, 16), List.of(9), null)),
        map(new PartJob.OrderMapper(), Group.class));
    assertEquals(3, map(new PartJob.OrderMapper(), RejectedSeed.class).get(0).getNode());
  }

  @Test
  public void aReducerNamesAndMeasuresItsCommunity() throws IOException {
    SETTINGS.set(
        DescribeJob.GROUPS_FOLDER,
        store(FoundGroups.GROUPS, Group.class, List.of(new Group(range(24, 27), List.of(26), null)))
            .toString());
    hand(
        PartitionDescription.HOMES,
        BlockInts.class,
        map(new PartitionDescription.HomeMapper(), BlockInts.class));
    SpecificRecord star = map(new PartitionDescription.MemberMapper(), GroupFragment.class).get(0);
    Community community =
        reduce(new PartitionDescription.CommunityReducer(), star, Community.class).get(0);
    assertEquals(
        List.of(
            new Member("leaf1", false, 1), new Member("leaf2", false, 1), new Member("s", true, 3)),
        community.getMembers());
    assertEquals(0.2, community.getConductance(), 1e-12);
  }
}
