package linkshed.internal.pipeline.communities.cric;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import linkshed.avro.Group;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.math.cohesion.Cluster;
import linkshed.internal.math.cohesion.SmallGraphs;
import linkshed.internal.records.CricPiece;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.LongWritable;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class CricTasksTest {
  @ClassRule public static final TemporaryFolder TEMP = OddFolder.rule();

  private static final Schema GROUP = Group.getClassSchema();

  /** Five cliques of four in a row, each sharing a page with the next, linked both ways. */
  private static CandidatesJob.Parameters chain;

  @BeforeClass
  public static void storeGraph() throws IOException {
    StringBuilder links = new StringBuilder();
    SmallGraphs.of("abcd defg ghij jklm mnop")
        .forEachLink((u, v, count) -> links.append((100 + u) + "\t" + (100 + v) + "\n"));
    File input = TEMP.newFile("chain.tsv");
    Files.writeString(input.toPath(), links);
    File output = new File(TEMP.getRoot(), "out");
    Run.ok("ingest", input, "-o", output);
    chain = new CandidatesJob.Parameters(Graphs.stored(output), 1.3);
  }

  private static Group group(String letters, double strength) {
    return ClusterRecords.of(new Cluster(SmallGraphs.nodes(letters), strength));
  }

  private static CricPiece piece(String letters) {
    return ClusterRecords.piece(SmallGraphs.nodes(letters));
  }

  @Test
  public void splitMapperExaminesTheTopAndDealsOutTheRest() throws IOException {
    var output =
        Tasks.mapBlock(
            new CandidatesJob.SplitMapper(), 0, chain, GROUP, CricPiece.getClassSchema());
    List<Group> groups = Tasks.records(output, Group.class);
    assertEquals(
        Stream.of("abcd", "defg", "ghij", "jklm", "mnop").map(CricTasksTest::piece).toList(),
        Tasks.records(output, CricPiece.class));
    assertEquals(group("abcdefghijklmnop", 1 / 7.0), groups.get(0));
    assertEquals(
        CandidatesJob.REDUCERS,
        output.stream()
            .map(pair -> ShuffleKey.block((LongWritable) pair.getFirst()))
            .distinct()
            .count());
  }

  @Test
  public void candidateReducerExploresPiecesAndPassesFindingsOn() throws IOException {
    var driver =
        Tasks.reducer(
            new CandidatesJob.CandidateReducer(), chain, GROUP, CricPiece.getClassSchema());
    driver.withInput(
        ShuffleKey.to(0, 0),
        Tasks.<SpecificRecord>values(piece("abcdefg"), piece("anop"), group("ghi", 0.5)));
    assertEquals(
        List.of(
            group("ghi", 0.5),
            group("abcdefg", 0.25),
            group("abcd", 1),
            group("defg", 1),
            group("nop", 1)),
        Tasks.records(driver.run(), Group.class));
  }

  @Test
  public void gatherMapperSendsEverythingToOneReducer() throws IOException {
    List<Group> candidates = List.of(group("abc", 1), group("de", 1));
    var sent =
        Tasks.mapRecords(
            new MaximalClustersJob.GatherMapper(),
            candidates,
            new MaximalClustersJob.Parameters(0),
            GROUP);
    assertEquals(candidates, Tasks.sentTo(0, sent));
  }

  @Test
  public void maximalReducerMergesDropsAndRanks() throws IOException {
    var driver =
        Tasks.reducer(
            new MaximalClustersJob.MaximalReducer(),
            new MaximalClustersJob.Parameters(0.25),
            GROUP);
    driver.withInput(
        ShuffleKey.to(0, 0),
        Tasks.values(group("abcde", 0.5), group("cde", 1), group("abc", 0.6), group("cde", 1)));
    assertEquals(
        List.of(group("cde", 1), group("abcde", 0.5)), Tasks.records(driver.run(), Group.class));
    assertEquals(
        3, driver.getCounters().findCounter(MaximalClustersJob.Count.CANDIDATES).getValue());
  }

  @Test
  public void aGraphPastEitherLimitIsRefusedWithARemedy() {
    CricMethod.checkSize(CricMethod.MOST_NODES, CricMethod.MOST_EDGES);
    assertThrows(UsageException.class, () -> CricMethod.checkSize(10, CricMethod.MOST_EDGES + 1));
    String message =
        assertThrows(
                UsageException.class, () -> CricMethod.checkSize(CricMethod.MOST_NODES + 1, 10))
            .getMessage();
    assertTrue(message, message.contains("50,001") && message.contains("--communities flow"));
  }
}
