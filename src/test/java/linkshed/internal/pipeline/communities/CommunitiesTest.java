package linkshed.internal.pipeline.communities;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class CommunitiesTest {
  @Rule public final TemporaryFolder folder = OddFolder.rule();

  private File run(String links, Object... options) throws IOException {
    File out = new File(folder.newFolder(), "out");
    Run.ok(
        Stream.concat(
                Stream.of("run", Fixtures.write(folder, links), "-o", out), Arrays.stream(options))
            .toArray());
    return out;
  }

  @Test
  public void flowFindsPlantedGroupsWithAnyPartitions() throws IOException {
    File made = new File(folder.getRoot(), "made");
    Run.ok("generate", "-o", made, "--nodes", 600, "--largest", 60, "--mixing", 0.3);
    List<List<Map<String, String>>> tables = new ArrayList<>();
    for (int partitions : new int[] {1, 2}) {
      File out = new File(folder.getRoot(), "out" + partitions);
      Run.ok(
          "run",
          made + "/input",
          "-o",
          out,
          "--partitions",
          partitions,
          "--ranker",
          "hits",
          "--max-iterations",
          1,
          "--seed-file",
          made + "/seeds.txt");
      tables.add(Outputs.table(out, "communities.tsv"));
      JsonNode measures =
          new ObjectMapper()
              .readTree(Run.ok("evaluate", out, "--truth", made + "/truth.tsv", "--json").out());
      assertTrue(measures.toString(), measures.get("f1_of_seeds").asDouble() > 0.9);
      Run.ok("communities", out);
      Run.ok("report", out);
      tables.add(Outputs.table(out, "communities.tsv"));
    }
    assertEquals(tables.subList(0, 2), tables.subList(2, 4));
  }

  @Test
  public void theSampleHasThreeSensesAndAnOffTopicFarm() throws IOException {
    File out = new File(folder.getRoot(), "out");
    Run.ok(
        "run",
        "sample-input",
        "--query",
        "jaguar",
        "--group-by",
        "page",
        "--min-relevance",
        0.4,
        "-o",
        out);
    JsonNode facts = Outputs.facts(out, "communities");
    assertEquals(3, facts.get("count").asInt());
    assertTrue(facts.at("/rejected_seeds/0/reason").asText().contains("off topic"));
    Run.ok("communities", out, "--group-by", "page", "--min-relevance", 0);
    assertEquals(4, Outputs.facts(out, "communities").get("count").asInt());
    Run.ok("communities", out, "--seeds", 2);
    assertEquals(2, Outputs.facts(out, "communities").get("count").asInt());
  }

  @Test
  public void seedsAreCheckedAndRejectionsExplained() throws IOException {
    File out =
        run(
            Fixtures.ring(),
            "--communities",
            "ph-maxflow",
            "--seed-file",
            Fixtures.write(folder, "\ufeffs\r\nleaf1\r\n"));
    JsonNode facts = Outputs.facts(out, "communities");
    assertEquals(3, facts.get("union_size").asInt());
    assertEquals("leaf1", facts.at("/rejected_seeds/0/page").asText());
    assertTrue(
        Run.ok(
                "communities",
                out,
                "--communities",
                "ph-maxflow",
                "--seed-file",
                Fixtures.write(folder, "b2"))
            .err()
            .contains("try --communities flow"));
    assertTrue(
        Run.refused("communities", out, "--seed-file", Fixtures.write(folder, "nobody"))
            .contains("'nobody' is not in the graph"));
    assertTrue(
        Run.refused("communities", out, "--seed-file", Fixtures.write(folder, "\n"))
            .contains("no seeds"));
  }

  @Test
  public void disjointLeavesEachPageInOneCommunity() throws IOException {
    File out =
        run(
            "a\tb\nb\tc\nc\ta\nc\td\nd\te\ne\tc\n",
            "--communities",
            "cric",
            "--disjoint",
            "--min-size",
            1);
    assertEquals(
        List.of("a", "b", "c", "d", "e"),
        Outputs.table(out, "communities.tsv").stream()
            .map(row -> row.get("page"))
            .sorted()
            .toList());
  }

  @Test
  public void componentsAreCommunitiesAndEvaluateScoresThem() throws IOException {
    File out = run("a\tb\nb\tc\nc\ta\nx\ty\ny\tz\nz\tx\nlone\tlone\n");
    JsonNode facts = Outputs.facts(out, "communities");
    assertEquals(2, facts.get("cut_off").asInt());
    assertEquals(0.5, facts.get("q").asDouble(), 1e-12);
    String printed =
        Run.ok(
                "evaluate",
                out,
                "--truth",
                Fixtures.write(folder, "page,group\na,1\nb,1\nc,1\nx,2\ny,2\nz,3\ngone,3\n"))
            .out()
            .replaceAll(" +", " ");
    for (String line :
        List.of("precision 0.833", "recall 1.000", "exact_recall 0.333", "pages_not_in_graph 1")) {
      assertTrue(printed, printed.lines().anyMatch(line::equals));
    }
    assertTrue(
        Run.refused("evaluate", out, "--truth", Fixtures.write(folder, "gone\t1\n"))
            .contains("none of its pages"));
    assertTrue(
        Run.refused("evaluate", out, "--truth", Fixtures.write(folder, "a\t1\nb\n"))
            .contains("has no group"));
    Run run =
        Run.ok(
            "run",
            out,
            "--root-file",
            Fixtures.write(folder, "lone"),
            "-o",
            new File(folder.getRoot(), "lone"));
    assertTrue(run.err(), run.err().contains("form no communities"));
  }
}
