package linkshed.internal.pipeline.rank;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.avro.BlockVector;
import linkshed.avro.Contribution;
import linkshed.avro.LinkPacket;
import linkshed.avro.Mass;
import linkshed.avro.Residual;
import linkshed.avro.Score;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.data.ranking.RankInput;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.math.iteration.StoppingRule;
import linkshed.internal.math.ranking.Rankers;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.avro.Schema;
import org.apache.hadoop.fs.Path;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class RankTasksTest {
  private static final Schema[] SCHEMAS = {
    Contribution.getClassSchema(),
    Mass.getClassSchema(),
    BlockVector.getClassSchema(),
    Residual.getClassSchema(),
    Score.getClassSchema(),
    LinkPacket.getClassSchema()
  };

  @Rule public final TemporaryFolder temp = OddFolder.rule();
  private RankInput base;

  /** Nodes 0 and 1 share a host, and both link to 2. */
  @Before
  public void storeGraph() throws IOException {
    File out = temp.newFolder();
    Run.ok(
        "ingest",
        Graphs.edgeList(
            temp,
            "http://a.example/0 http://a.example/1",
            "http://a.example/0 http://b.example/",
            "http://a.example/1 http://b.example/"),
        "-o",
        out);
    Run.ok("pagerank", out);
    Run.ok("topic", out);
    TopicOutput whole =
        OutputFolder.open(Tasks.conf(), new Path(out.toURI())).read(TopicOutput.TYPE);
    base =
        RankInput.of(
            Rankers.ALL.stream()
                .filter(ranker -> ranker.name().equals("hits"))
                .findFirst()
                .orElseThrow(),
            whole);
  }

  @Test
  public void oneTaskRanksWithoutSameHostLinks() throws IOException {
    List<Score> scores =
        Tasks.records(
            Tasks.mapBlock(
                new InMemoryHitsJob.InMemoryHitsMapper(),
                0,
                new InMemoryHitsJob.Parameters(
                    base, SameHostLinks.AUTO, new StoppingRule(1e-6, 200)),
                SCHEMAS),
            Score.class);
    assertEquals(List.of(2, 0, 1), scores.stream().map(Score::getId).toList());
    assertEquals(List.of(1.0, 0.0, 0.0), scores.stream().map(Score::getAuthority).toList());
    assertEquals(Math.sqrt(0.5), scores.get(1).getHub(), 1e-9);
  }

  @Test
  public void reversingDropsSameHostLinks() throws IOException {
    List<String> links = new ArrayList<>();
    LinkPacket packet =
        Tasks.records(
                Tasks.mapBlock(
                    new VoteLinksJob.ReverseMapper(),
                    0,
                    new VoteLinksJob.Parameters(base, base.graph(), false),
                    SCHEMAS),
                LinkPacket.class)
            .get(0);
    LinkPackets.unpack(packet, (source, target, count) -> links.add(source + ">" + target));
    assertEquals(List.of("2>0", "2>1"), links);
  }

  @Test
  public void aStepSumsVotesAndNormalisesTheVoters() throws IOException {
    var first = new HitsJob.Parameters(base, base.graph(), null, null, null);
    var sent = Tasks.mapBlock(new HitsJob.HitsMapper(), 0, first, SCHEMAS);
    assertEquals(List.of(new Mass(3.0, 0.0)), Tasks.records(sent, Mass.class));
    List<BlockVector> vectors =
        Tasks.records(
            Tasks.reduceBlock(new HitsJob.HitsReducer(), 0, Tasks.sentTo(0, sent), first, SCHEMAS),
            BlockVector.class);
    double unit = 1 / Math.sqrt(3);
    assertArrayEquals(
        new double[] {unit, unit, unit}, BlockVectors.unpack(vectors.get(0).getValues()), 1e-15);
    assertArrayEquals(
        new double[] {0, 1, 2}, BlockVectors.unpack(vectors.get(1).getValues()), 1e-15);
  }

  @Test
  public void finalVectorsAreJoinedWithNames() throws IOException {
    var vector =
        Tasks.store(
            temp.newFolder(),
            HitsJob.UNIT,
            BlockVector.class,
            List.of(BlockVectors.record(new double[] {0, 0.8, 0.6})));
    List<Score> scores =
        Tasks.records(
            Tasks.mapBlock(
                new HitsJob.ScoresMapper(),
                0,
                new HitsJob.FinalScores(base, vector, vector),
                SCHEMAS),
            Score.class);
    assertEquals(
        List.of("http://a.example/1", "http://b.example/", "http://a.example/0"),
        scores.stream().map(Score::getPage).toList());
  }
}
