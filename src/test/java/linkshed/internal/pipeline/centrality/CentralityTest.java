package linkshed.internal.pipeline.centrality;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import linkshed.avro.BlockVector;
import linkshed.avro.Centrality;
import linkshed.avro.LinkPacket;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.records.BallChunk;
import linkshed.internal.records.BallPacket;
import linkshed.internal.records.BlockInts;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class CentralityTest {
  @ClassRule public static final TemporaryFolder TEMP = OddFolder.rule();

  private static final String HOME = "http://a.example/";

  private static File links;
  private static File out;
  private static GraphFolder graph;

  @BeforeClass
  public static void measure() throws IOException {
    links =
        Graphs.edgeList(
            TEMP,
            "http://a.example/1 " + HOME,
            "http://b.example/1 " + HOME,
            "http://b.example/2 " + HOME,
            "http://b.example/~ann/ " + HOME,
            "http://c.example/ http://b.example/1",
            "x y");
    out = TEMP.newFolder();
    Run.ok("run", links, "-o", out, "--centrality", "--communities", "none");
    graph = Graphs.stored(out);
  }

  @Test
  public void theTableCountsLinksSitesAndPaths() throws IOException {
    List<Map<String, String>> table = Outputs.table(out, "centrality.tsv");
    Map<String, String> home = table.get(0);
    assertEquals(4.5, Double.parseDouble(home.remove("harmonic")), 0.01);
    assertEquals(
        Map.of(
            "page",
            HOME,
            "in_degree",
            "4",
            "out_degree",
            "0",
            "linking_sites",
            "2",
            "component",
            "1"),
        home);
    assertEquals(
        List.of("y", "x"),
        table.stream()
            .filter(row -> row.get("component").equals("2"))
            .map(row -> row.get("page"))
            .toList());
    assertEquals(6, Outputs.facts(out, "centrality").get("largest_component").asInt());
  }

  @Test
  public void chainedJobsGiveTheSameTable() throws IOException {
    File chained = TEMP.newFolder();
    Run.ok("ingest", links, "-o", chained, "--partitions", 3);
    Run.ok("centrality", chained);
    assertEquals(Outputs.table(out, "centrality.tsv"), Outputs.table(chained, "centrality.tsv"));
    assertEquals(Outputs.facts(out, "centrality"), Outputs.facts(chained, "centrality"));
    assertTrue(
        Run.ok("centrality", chained, "--max-distance", 1).err().contains("raise --max-distance"));
    assertEquals(
        4,
        Double.parseDouble(Outputs.table(chained, "centrality.tsv").get(0).get("harmonic")),
        0.01);
    assertTrue(Run.refused("centrality", chained, "--registers", 100).contains("a power of two"));
  }

  private static boolean exportsIt(File folder) throws IOException {
    return Files.readString(new File(folder, "graph.gexf").toPath())
        .contains("for=\"linking_sites\" value=\"2\"");
  }

  @Test
  public void theReportShowsItWhileItIsUpToDate() throws IOException {
    assertTrue(exportsIt(out));
    assertTrue(Files.readString(new File(out, "report.html").toPath()).contains("\"in_degree\":4"));
    assertTrue(Outputs.summary(out).get("command").asText().contains("--centrality"));
    File later = TEMP.newFolder();
    Run.ok("run", out, "-o", later, "--communities", "none");
    assertFalse(exportsIt(later));
    Run.ok("centrality", later);
    Run.ok("report", later);
    assertTrue(exportsIt(later));
    Run.ok("run", out, "-o", later, "--communities", "none", "--level", "host");
    assertFalse(Outputs.summary(later).get("stages").has("centrality"));
  }

  @Test
  public void theMappersMeasureTheirBlock() throws IOException {
    var inLinks =
        Tasks.mapBlock(
            new InLinksJob.InLinksMapper(),
            0,
            new DerivedGraphJob.Parameters(graph),
            LinkPacket.getClassSchema());
    assertEquals(6, Tasks.records(inLinks, LinkPacket.class).get(0).getLinkCount());
    var components =
        Tasks.mapBlock(new ComponentsJob.ComponentsMapper(), 0, graph, BlockInts.getClassSchema());
    assertArrayEquals(
        new int[] {2, 2, 1, 1, 1, 1, 1, 1},
        IntVectors.unpack(Tasks.records(components, BlockInts.class).get(0)));
    var measures =
        Tasks.mapBlock(
            new CentralityJob.CentralityMapper(),
            0,
            new CentralityJob.Parameters(graph, 4096, 100, null),
            Centrality.getClassSchema());
    assertEquals(HOME, Tasks.records(measures, Centrality.class).get(0).getPage());
  }

  @Test
  public void theFirstStepGrowsTheBallsOfLinkedPages() throws IOException {
    var first = new HyperBallJob.Parameters(graph, 4096, 1, null);
    List<BallPacket> packets =
        Tasks.records(
            Tasks.mapBlock(
                new HyperBallJob.HyperBallMapper(), 0, first, BallPacket.getClassSchema()),
            BallPacket.class);
    var driver =
        Tasks.reducer(
            new HyperBallJob.HyperBallReducer(),
            first,
            BallPacket.getClassSchema(),
            BlockVector.getClassSchema(),
            BallChunk.getClassSchema());
    driver.withInput(ShuffleKey.to(0, 0), Tasks.values(packets.toArray(BallPacket[]::new)));
    double[] harmonic =
        BlockVectors.unpack(Tasks.records(driver.run(), BlockVector.class).get(1).getValues());
    assertArrayEquals(new double[] {0, 1, 4, 0, 1, 0, 0, 0}, harmonic, 0.01);
    assertEquals(3, driver.getCounters().findCounter(HyperBallJob.Count.GROWN).getValue());
  }
}
