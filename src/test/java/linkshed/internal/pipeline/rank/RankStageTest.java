package linkshed.internal.pipeline.rank;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import linkshed.avro.BlockVector;
import linkshed.avro.Score;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.data.ranking.RankInput;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.iteration.Convergence;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.math.ranking.Rankers;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class RankStageTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  @Test
  public void chainedJobsGiveTheScoresOfOneTask() throws IOException {
    File links = Graphs.edgeList(temp, Graphs.randomWebLinks(new Random(7), 400));
    File one = temp.newFolder();
    File three = temp.newFolder();
    for (String ranker : List.of("focused", "phits")) {
      for (File out : List.of(one, three)) {
        Run.ok(
            "run",
            links,
            "-o",
            out,
            "--partitions",
            out.equals(one) ? 1 : 3,
            "--ranker",
            ranker,
            "--communities",
            "none",
            "--max-iterations",
            3,
            "--sweeps",
            0);
      }
      assertSameScores(one, three, "scores.tsv", 1e-9, "pagerank", "authority", "hub");
      assertEquals(
          Outputs.facts(one, "rank").get("residual").asDouble(),
          Outputs.facts(three, "rank").get("residual").asDouble(),
          1e-9);
      assertEquals(
          Outputs.facts(one, "rank").get("restart_scale").asDouble(),
          Outputs.facts(three, "rank").get("restart_scale").asDouble(),
          1e-7);
    }
    assertFalse(Outputs.facts(three, "rank").get("converged").asBoolean());

    Run.ok("pagerank", one);
    Run.ok("pagerank", three);
    assertSameScores(one, three, "pagerank.tsv", 1e-6, "pagerank");
  }

  @Test
  public void chainedJobsMixInPriors() throws IOException {
    File links = Graphs.edgeList(temp, Graphs.randomWebLinks(new Random(3), 100));
    assertArrayEquals(authoritiesWithPriors(links, 1), authoritiesWithPriors(links, 2), 1e-9);
  }

  private double[] authoritiesWithPriors(File links, int partitions) throws IOException {
    File out = temp.newFolder();
    Run.ok("ingest", links, "-o", out, "--partitions", partitions);
    Run.ok("pagerank", out, "--max-iterations", 1);
    Run.ok("topic", out);
    TopicOutput topic =
        OutputFolder.open(Tasks.conf(), new Path(out.toURI())).read(TopicOutput.TYPE);
    double[] authorities = new double[topic.graph().nodeCount()];
    double[] priors = new double[authorities.length];
    priors[5] = 1;
    var stored =
        Tasks.store(
            temp.newFolder(), "priors", BlockVector.class, List.of(BlockVectors.record(priors)));
    RankInput base =
        new RankInput(
            Rankers.named("focused"),
            topic.graph(),
            topic.pagerank(),
            topic.traits(),
            stored,
            false,
            false,
            Furniture.KEEP);
    Configuration conf = Tasks.conf();
    conf.setInt(Convergence.MAX_ITERATIONS.property(), 2);
    Tasks.inStage(
        out,
        conf,
        run ->
            RankStage.rank(run, base, new Convergence(run))
                .scores()
                .set(RankOutput.SCORES, Score.class)
                .forEach(score -> authorities[score.getId()] = score.getAuthority()));
    assertTrue(authorities[5] > 0.5);
    return authorities;
  }

  @Test
  public void oneHostKeepsItsLinksOrSaysWhyAllScoresAreZero() throws IOException {
    File links =
        Graphs.edgeList(
            temp,
            "http://a.example/1 http://a.example/3",
            "http://a.example/2 http://www.a.example/4",
            "http://a.example/2 http://a.example/3");
    for (int partitions : new int[] {1, 2}) {
      File out = temp.newFolder();
      assertTrue(
          Run.ok("run", links, "-o", out, "--partitions", partitions, "--max-iterations", 2)
              .err()
              .contains("links inside a host were kept"));
      assertEquals("http://a.example/3", Outputs.table(out, "scores.tsv").get(0).get("page"));
      assertTrue(
          Run.ok("run", out, "-o", out, "--same-host-links", "drop")
              .err()
              .contains("no link joins two hosts"));
      assertEquals(
          Set.of("0"),
          Outputs.table(out, "scores.tsv").stream()
              .map(row -> row.get("authority"))
              .collect(Collectors.toSet()));
    }
  }

  private static void assertSameScores(
      File expected, File actual, String table, double margin, String... columns)
      throws IOException {
    Map<String, Map<String, String>> byPage =
        Outputs.table(actual, table).stream()
            .collect(Collectors.toMap(row -> row.get("page"), row -> row));
    assertEquals(byPage.size(), Outputs.table(expected, table).size());
    for (Map<String, String> row : Outputs.table(expected, table)) {
      for (String column : columns) {
        assertEquals(
            column,
            Double.parseDouble(row.get(column)),
            Double.parseDouble(byPage.get(row.get("page")).get(column)),
            margin);
      }
    }
  }
}
