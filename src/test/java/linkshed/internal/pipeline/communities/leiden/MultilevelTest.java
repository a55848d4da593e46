package linkshed.internal.pipeline.communities.leiden;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import linkshed.avro.BlockSummary;
import linkshed.avro.BlockVector;
import linkshed.avro.Degrees;
import linkshed.avro.LinkChunk;
import linkshed.avro.LinkPacket;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.partition.Assignments;
import linkshed.internal.math.partition.WeightedGraph;
import linkshed.internal.pipeline.communities.Fixtures;
import linkshed.internal.records.BlockInts;
import linkshed.internal.records.ClusterVolumes;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.avro.Schema;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class MultilevelTest {
  @ClassRule public static final TemporaryFolder TEMP = OddFolder.rule();
  private static final Schema[] SCHEMAS = {
    BlockInts.getClassSchema(),
    ClusterVolumes.getClassSchema(),
    LinkPacket.getClassSchema(),
    LinkChunk.getClassSchema(),
    Degrees.getClassSchema(),
    BlockSummary.getClassSchema(),
    BlockVector.getClassSchema()
  };

  private static File out;
  private static GraphFolder undirected;
  private static CoarseGraph lowest;

  /** Cliques a, b and c of eight nodes, in that order, then a star of three; in two blocks. */
  @BeforeClass
  public static void ingest() throws IOException {
    out = TEMP.newFolder();
    Run.ok("ingest", Fixtures.write(TEMP, Fixtures.ring()), "-o", out, "--partitions", 2);
    undirected = Graphs.undirected(Graphs.stored(out), TEMP.getRoot());
    lowest = new CoarseGraph(undirected, 0, undirected.linkCount());
  }

  /** Stores labels as a round would have left them. */
  private static StoredClusters stored(IntUnaryOperator label) throws IOException {
    int[] labels = IntStream.range(0, undirected.nodeCount()).map(label).toArray();
    double[] degrees = WeightedGraph.unweighted(undirected.allRows(), 0).volumes();
    JobOutput round = Tasks.output(TEMP.newFolder());
    BlockInts packed = IntVectors.record(labels, 0, labels.length);
    round.set(StoredClusters.LABELS, BlockInts.class).write(List.of(packed));
    round
        .set(StoredClusters.VOLUMES, ClusterVolumes.class)
        .write(List.of(new ClusterVolumes(packed, BlockVectors.pack(degrees, degrees.length))));
    return new StoredClusters(round);
  }

  private static int[] move(StoredClusters before, boolean straysOnly) throws IOException {
    var round = new LocalMovingJob.Parameters(lowest, 0, before, null, straysOnly);
    var output = Tasks.mapBlock(new LocalMovingJob.LocalMovingMapper(), 0, round, SCHEMAS);
    return IntVectors.unpack(Tasks.records(output, BlockInts.class).get(0));
  }

  @Test
  public void theFirstRoundGathersACliqueAndJoinsNoOtherBlock() throws IOException {
    int[] labels = move(null, false);
    assertEquals(1, Arrays.stream(labels, 0, 8).distinct().count());
    assertTrue(Arrays.stream(labels).allMatch(label -> label < undirected.blocks().size(0)));
  }

  @Test
  public void onlyStraysMoveInTheirRound() throws IOException {
    // Node 2 is alone. Nodes 3 and 4 are as misplaced, but have each other.
    StoredClusters before =
        stored(node -> node == 2 ? 2 : node == 3 || node == 4 ? 3 : node / 8 * 8);
    int[] labels = move(before, true);
    assertArrayEquals(new int[] {0, 0, 0, 3, 3, 0, 0, 0}, Arrays.copyOf(labels, 8));
  }

  @Test
  public void contractionKeepsTheEdgesBetweenClustersAndTheirVolumes() throws IOException {
    var parameters =
        new ContractionJob.Parameters(
            lowest, stored(node -> node / 8 * 8), new Blocks(new int[] {0, 4}));
    List<LinkPacket> packets = new ArrayList<>();
    for (int block = 0; block < 2; block++) {
      packets.addAll(
          Tasks.records(
              Tasks.mapBlock(new ContractionJob.ContractionMapper(), block, parameters, SCHEMAS),
              LinkPacket.class));
    }
    var output =
        Tasks.reduceBlock(new ContractionJob.ContractionReducer(), 0, packets, parameters, SCHEMAS);
    assertEquals(8, (long) Tasks.records(output, BlockSummary.class).get(0).getLinkCount());
    assertArrayEquals(
        new double[] {59, 58, 58, 5},
        BlockVectors.unpack(Tasks.records(output, BlockVector.class).get(0).getValues()),
        0);
  }

  @Test
  public void levelsThatNoTaskCanHoldGiveTheSameClusters() throws IOException {
    for (long arcsPerTask : new long[] {1, 1000}) {
      List<int[]> result = new ArrayList<>();
      Tasks.inStage(
          out,
          Tasks.conf(),
          run ->
              result.add(
                  IntVectors.pick(
                      new Multilevel(run, arcsPerTask).clusters(lowest).labels(),
                      Assignments.singletons(undirected.nodeCount()))));
      Assignments.compact(result.get(0));
      assertArrayEquals(IntStream.range(0, 27).map(node -> node / 8).toArray(), result.get(0));
    }
  }
}
