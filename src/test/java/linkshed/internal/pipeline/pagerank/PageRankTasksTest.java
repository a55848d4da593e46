package linkshed.internal.pipeline.pagerank;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.io.File;
import java.io.IOException;
import java.util.List;
import linkshed.avro.BlockVector;
import linkshed.avro.ChangeProducts;
import linkshed.avro.Contribution;
import linkshed.avro.Mass;
import linkshed.avro.RankedPage;
import linkshed.avro.Residual;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.math.iteration.StoppingRule;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.avro.Schema;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class PageRankTasksTest {
  private static final Schema[] SCHEMAS = {
    Contribution.getClassSchema(),
    Mass.getClassSchema(),
    BlockVector.getClassSchema(),
    Residual.getClassSchema(),
    RankedPage.getClassSchema(),
    ChangeProducts.getClassSchema()
  };

  @Rule public final TemporaryFolder temp = OddFolder.rule();
  private GraphFolder graph;

  @Before
  public void storeGraph() throws IOException {
    File out = temp.newFolder();
    Run.ok("ingest", Graphs.edgeList(temp, "a b", "a d", "b d", "c d"), "-o", out);
    graph = Graphs.stored(out);
  }

  @Test
  public void aStepSendsSharesAndSumsThem() throws IOException {
    var first = new PageRankJob.Parameters(graph, 0, new RecentSteps(List.of(), new double[0], 1));
    var sent = Tasks.mapBlock(new PageRankJob.PageRankMapper(), 0, first, SCHEMAS);
    assertEquals(List.of(new Mass(1.0, 0.25)), Tasks.records(sent, Mass.class));
    assertArrayEquals(
        new double[] {0.125, 0.625},
        BlockVectors.unpack(Tasks.records(sent, Contribution.class).get(0).getValues()),
        0);

    var summed =
        Tasks.reduceBlock(
            new PageRankJob.PageRankReducer(), 0, Tasks.sentTo(0, sent), first, SCHEMAS);
    double even = (0.85 * 0.25 + 0.15) / 4;
    assertArrayEquals(
        new double[] {even, even + 0.85 * 0.125, even, even + 0.85 * 0.625},
        BlockVectors.unpack(Tasks.records(summed, BlockVector.class).get(1).getValues()),
        1e-15);
  }

  @Test
  public void pagesComeOutBestFirstAndTiesByName() throws IOException {
    var parameters = new PageRankScoresJob.Parameters(graph, 5, new StoppingRule(1e-6, 200), null);
    var pages =
        Tasks.records(
            Tasks.mapBlock(new PageRankScoresJob.ScoresMapper(), 0, parameters, SCHEMAS),
            RankedPage.class);
    assertEquals(List.of("d", "b", "a", "c"), pages.stream().map(RankedPage::getPage).toList());
    assertEquals(1, pages.stream().mapToDouble(RankedPage::getPagerank).sum(), 1e-9);
  }
}
