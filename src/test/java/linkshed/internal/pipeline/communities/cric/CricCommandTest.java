package linkshed.internal.pipeline.communities.cric;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import linkshed.internal.math.cohesion.SmallGraphs;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class CricCommandTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  private File run(CsrGraph graph, Object... options) throws IOException {
    StringBuilder links = new StringBuilder();
    graph.forEachLink(
        (u, v, count) -> links.append(("p" + u + "\tp" + v + "\n").repeat(u < v ? count : 0)));
    File input = new File(temp.newFolder(), "links.tsv");
    Files.writeString(input.toPath(), links);
    File output = new File(input.getParentFile(), "out");
    Stream<Object> command = Stream.of("run", input, "-o", output, "--communities", "cric");
    Run.ok(Stream.concat(command, Stream.of(options)).toArray());
    return output;
  }

  private static List<String> column(File output, String name) throws IOException {
    return Outputs.summary(output).get("communities").findValuesAsText(name);
  }

  @Test
  public void aWeightedBowTieGivesItsWingsAndItself() throws IOException {
    File output = run(SmallGraphs.of("abcde1 efgh3"));
    assertEquals(List.of("4", "5", "8"), column(output, "size"));
    assertEquals(List.of("1.0", "0.5", "0.125"), column(output, "integrated_cohesion"));
    assertEquals(List.of("1.0", "2.0", "8.0"), column(output, "edge_congestion"));
    assertEquals(
        (3 + 3 / 7.0) / 12, Double.parseDouble(column(output, "transitive_cohesion").get(0)), 1e-9);
    assertEquals(List.of("3", "3", "null"), column(output, "inside"));
  }

  @Test
  public void disjointCommunitiesAreMeasuredAfresh() throws IOException {
    File output = run(SmallGraphs.of("abcde1 efgh3"), "--disjoint");
    assertEquals(8, Outputs.table(output, "communities.tsv").size());
    assertEquals(Set.of("1.0", "0.5"), Set.copyOf(column(output, "integrated_cohesion")));
  }

  @Test
  public void aGraphOfPairsHasNoCommunity() throws IOException {
    assertEquals(List.of(), column(run(SmallGraphs.of("ab cd")), "size"));
  }

  @Test
  public void partitionsChangeNothing() throws IOException {
    CsrGraph graph =
        SmallGraphs.random(90, (u, v) -> u / 15 == v / 15 ? 0.6 : 0.02, 3, new Random(1));
    File one = run(graph);
    File three = run(graph, "--partitions", 3, "--max-iterations", 1);
    assertTrue(column(one, "size").size() > 6);
    for (String measure : List.of("size", "integrated_cohesion", "node_congestion", "inside")) {
      assertEquals(column(one, measure), column(three, measure));
    }
  }
}
