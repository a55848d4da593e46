package linkshed.internal.pipeline.communities;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import linkshed.avro.Community;
import linkshed.avro.CommunityTies;
import linkshed.avro.Member;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NodeLookup;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.math.community.Cover;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.partition.Assignments;
import linkshed.internal.math.partition.Leiden;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.fs.Path;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Both methods on a planted graph in three blocks, too large for flow to grow seed by seed. */
public class WholeGraphTest {
  @ClassRule public static final TemporaryFolder TEMP = OddFolder.rule();
  private static File made;
  private static File out;
  private static CsrGraph graph;
  private static final Map<String, Integer> IDS = new HashMap<>();

  @BeforeClass
  public static void rank() throws IOException {
    made = new File(TEMP.getRoot(), "made");
    out = TEMP.newFolder();
    Run.ok("generate", "-o", made, "--nodes", 4000, "--largest", 100, "--mixing", 0.3);
    Run.ok(
        "run",
        made + "/input",
        "-o",
        out,
        "--partitions",
        3,
        "--max-iterations",
        1,
        "--communities",
        "none");
    GraphFolder stored = Graphs.stored(out);
    graph = stored.allRows().undirected();
    Arrays.stream(NodeLookup.names(stored, Assignments.singletons(graph.nodeCount())))
        .forEach(name -> IDS.put(name, IDS.size()));
    assertTrue(graph.linkCount() > 50_000);
  }

  private static CommunitiesOutput output() throws IOException {
    return OutputFolder.open(Tasks.conf(), new Path(out.toURI())).read(CommunitiesOutput.TYPE);
  }

  private static List<Community> find(Object... options) throws IOException {
    Run.ok(Stream.concat(Stream.of("communities", out), Stream.of(options)).toArray());
    return output().communities().readAll().stream()
        .sorted(Comparator.comparing(Community::getId))
        .toList();
  }

  /** Holds what the reducers measured against the same groups measured in memory. */
  private static Cover check(List<Community> found) throws IOException {
    List<int[]> groups =
        found.stream()
            .map(
                community ->
                    community.getMembers().stream()
                        .map(Member::getPage)
                        .mapToInt(IDS::get)
                        .toArray())
            .toList();
    Cover cover = new Cover(graph, groups);
    assertEquals(cover.union().length, groups.stream().mapToInt(group -> group.length).sum());
    Map<Integer, CommunityTies> ties = new HashMap<>();
    output().ties().forEach(of -> ties.put(of.getCommunity(), of));
    for (int i = 0; i < groups.size(); i++) {
      assertTrue(Graphs.isConnected(cover.shape(i).links()));
      assertEquals(
          DescribeJob.community(i, cover.shape(i), -1, found.get(i).getMembers(), null),
          found.get(i));
      assertEquals(
          DescribeJob.ties(i, cover.linksToOthers(i)).toString(), ties.get(i + 1).toString());
    }
    assertEquals(cover.modularity(), output().facts().get(CommunitiesOutput.Q), 1e-9);
    assertEquals(
        cover.union().length, (long) output().facts().get(CommunitiesOutput.COVERED_PAGES));
    return cover;
  }

  @Test
  public void leidenIsAsGoodAsInMemoryAndRepeats() throws IOException {
    List<Community> found = find("--communities", "leiden");
    Cover cover = check(found);
    assertEquals(graph.nodeCount(), cover.union().length);
    assertTrue(
        cover.modularity()
            > 0.99 * new Cover(graph, Leiden.communities(graph, () -> {})).modularity());
    assertTrue(output().facts().get(CommunitiesOutput.PARTITION_JOBS) <= 11);
    // Another setting makes the stage run again.
    assertEquals(found, find("--communities", "leiden", "--rounds", 7));
  }

  @Test
  public void flowFindsThePlantedGroups() throws IOException {
    List<Community> found = find();
    assertEquals(graph.nodeCount(), check(found).union().length);
    found.forEach(
        community ->
            assertEquals(1, community.getMembers().stream().filter(Member::getSeed).count()));
    String best = Outputs.table(out, "scores.tsv").get(0).get("page");
    assertTrue(
        found.get(0).getMembers().contains(new Member(best, true, graph.degree(IDS.get(best)))));
    String measures = Run.ok("evaluate", out, "--truth", made + "/truth.tsv", "--json").out();
    assertTrue(measures, new ObjectMapper().readTree(measures).get("f1").asDouble() > 0.98);
  }

  @Test
  public void smallAndLateCommunitiesAreLeftOut() throws IOException {
    List<Community> found = find("--min-size", 50, "--seeds", 5);
    check(found);
    assertEquals(5, found.size());
    assertTrue(found.stream().allMatch(community -> community.getMembers().size() >= 50));
  }
}
