package linkshed.internal.pipeline.communities.leiden;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import linkshed.avro.BlockSummary;
import linkshed.avro.BlockVector;
import linkshed.avro.Degrees;
import linkshed.avro.LinkChunk;
import linkshed.avro.LinkPacket;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.stage.Workspace;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.math.partition.Assignments;
import linkshed.internal.math.partition.WeightedGraph;
import linkshed.internal.pipeline.communities.Fixtures;
import linkshed.internal.records.BlockInts;
import linkshed.internal.records.ClusterVolumes;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class MultilevelTest {
  @ClassRule public static final TemporaryFolder TEMP = new TemporaryFolder();
  private static final IntWritable FIRST = new IntWritable(0);
  private static File out;
  private static GraphFolder undirected;

  /** Cliques a, b and c of eight nodes, in that order, then a star of three; in two blocks. */
  @BeforeClass
  public static void ingest() throws IOException {
    out = TEMP.newFolder();
    Run.ok("ingest", Fixtures.write(TEMP, Fixtures.ring()), "-o", out, "--partitions", 2);
    undirected =
        DerivedGraphJob.undirected(
            Tasks.job(new Path(TEMP.getRoot() + "/both")), Graphs.stored(out));
  }

  private static void atLowestLevel(Configuration conf) {
    conf.set(DerivedGraphJob.SOURCE, undirected.toString());
    conf.setLong(CoarseGraph.TOTAL_VOLUME, undirected.linkCount());
  }

  /** Stores labels as a round would have left them. */
  private static String stored(IntUnaryOperator label) throws IOException {
    int[] labels = IntStream.range(0, undirected.nodeCount()).map(label).toArray();
    double[] degrees = WeightedGraph.unweighted(undirected.allRows(), 0).volumes();
    Path folder = new Path(TEMP.newFolder().toURI());
    BlockInts packed = IntVectors.record(labels, 0, labels.length);
    Records.write(
        Tasks.conf(),
        Records.part(folder, StoredClusters.LABELS, 0),
        BlockInts.class,
        List.of(packed));
    Records.write(
        Tasks.conf(),
        Records.part(folder, StoredClusters.VOLUMES, 0),
        ClusterVolumes.class,
        List.of(new ClusterVolumes(packed, BlockVectors.pack(degrees, degrees.length))));
    return folder.toString();
  }

  private static int[] move(Consumer<Configuration> settings) throws IOException {
    var driver =
        Tasks.mapper(new MoveMapper(), BlockInts.getClassSchema(), ClusterVolumes.getClassSchema());
    atLowestLevel(driver.getConfiguration());
    settings.accept(driver.getConfiguration());
    return IntVectors.unpack(
        Tasks.records(driver.withInput(FIRST, NullWritable.get()).run(), BlockInts.class).get(0));
  }

  @Test
  public void theFirstRoundGathersACliqueAndJoinsNoOtherBlock() throws IOException {
    int[] labels = move(conf -> {});
    assertEquals(1, Arrays.stream(labels, 0, 8).distinct().count());
    assertTrue(Arrays.stream(labels).allMatch(label -> label < undirected.blocks().size(0)));
  }

  @Test
  public void onlyStraysMoveInTheirRound() throws IOException {
    // Node 2 is alone. Nodes 3 and 4 are as misplaced, but have each other.
    String before = stored(node -> node == 2 ? 2 : node == 3 || node == 4 ? 3 : node / 8 * 8);
    int[] labels =
        move(
            conf -> {
              conf.set(MoveMapper.BEFORE, before);
              conf.setBoolean(MoveMapper.STRAYS, true);
            });
    assertArrayEquals(new int[] {0, 0, 0, 3, 3, 0, 0, 0}, Arrays.copyOf(labels, 8));
  }

  @Test
  public void contractionKeepsTheEdgesBetweenClustersAndTheirVolumes() throws IOException {
    String clusters = stored(node -> node / 8 * 8);
    var mapper = Tasks.mapper(new ContractionJob.EdgeMapper(), LinkPacket.getClassSchema());
    var reducer =
        Tasks.reducer(
            new ContractionJob.StratumReducer(),
            LinkPacket.getClassSchema(),
            LinkChunk.getClassSchema(),
            Degrees.getClassSchema(),
            BlockSummary.getClassSchema(),
            BlockVector.getClassSchema());
    for (Configuration conf : List.of(mapper.getConfiguration(), reducer.getConfiguration())) {
      atLowestLevel(conf);
      conf.set(MoveMapper.BEFORE, clusters);
      conf.set(ContractionJob.BLOCKS, "0,4");
    }
    List<LinkPacket> packets =
        Tasks.records(
            mapper
                .withInput(FIRST, NullWritable.get())
                .withInput(new IntWritable(1), NullWritable.get())
                .run(),
            LinkPacket.class);
    var output =
        reducer
            .withInput(ShuffleKey.to(0, 0), Tasks.values(packets.toArray(LinkPacket[]::new)))
            .run();
    assertEquals(8, (long) Tasks.records(output, BlockSummary.class).get(0).getLinkCount());
    assertArrayEquals(
        new double[] {59, 58, 58, 5},
        BlockVectors.unpack(Tasks.records(output, BlockVector.class).get(0).getValues()),
        0);
  }

  /** Partitions with the given room in a task. */
  private record Partitioning(long taskBulk, List<int[]> result) implements Stage {
    @Override
    public OutputType<?> output() {
      return CommunitiesOutput.TYPE;
    }

    @Override
    public int revision() {
      return (int) taskBulk;
    }

    @Override
    public List<OutputType<?>> reads() {
      return List.of(GraphOutput.TYPE);
    }

    @Override
    public List<Option<?>> options() {
      return List.of();
    }

    @Override
    public void run(StageRun run) throws IOException {
      Path folder =
          new Multilevel(run, taskBulk)
              .clusters(new CoarseGraph(undirected, 0, undirected.linkCount()));
      result.add(
          IntVectors.pick(
              new StoredClusters(run.conf(), folder).labels(),
              Assignments.singletons(undirected.nodeCount())));
    }
  }

  @Test
  public void levelsThatNoTaskCanHoldGiveTheSameClusters() throws IOException {
    for (long taskBulk : new long[] {1, 1000}) {
      List<int[]> result = new ArrayList<>();
      try (Workspace workspace =
          Workspace.open(Tasks.conf(), Terminal.silent(), new Path(out.toURI()))) {
        workspace.run(new Partitioning(taskBulk, result));
      }
      Assignments.compact(result.get(0));
      assertArrayEquals(IntStream.range(0, 27).map(node -> node / 8).toArray(), result.get(0));
    }
  }
}
