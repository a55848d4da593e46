package linkshed.internal.tools.generate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import linkshed.internal.math.planted.PlantedGraph;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class GenerateTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  @Test
  public void theGraphHasTheShapeAskedFor() {
    PlantedGraph graph =
        new PlantedGraph(new PlantedGraph.Parameters(20_000, 10, 0.3, 0.1, 100, 500, 0, 1));
    int links = 0;
    int leaving = 0;
    int overlapping = 0;
    for (int node = 0; node < 20_000; node++) {
      IntArrayList own = IntArrayList.wrap(graph.communitiesOf(node));
      overlapping += own.size() - 1;
      for (int target : graph.targets(node)) {
        links++;
        leaving += Arrays.stream(graph.communitiesOf(target)).anyMatch(own::contains) ? 0 : 1;
      }
    }
    assertEquals(10, links / 20_000.0, 0.5);
    assertEquals(0.3, (double) leaving / links, 0.01);
    assertEquals(0.1, overlapping / 20_000.0, 0.01);
  }

  @Test
  public void aMapperWritesEachNodesLinks() throws IOException {
    Configuration conf = Tasks.conf();
    conf.setInt(GeneratorSettings.NODES.property(), 100);
    conf.setInt(GeneratorSettings.POPULAR.property(), 99);
    var driver = Tasks.mapper(new GenerateJob.GenerateMapper(), GeneratorSettings.of(conf));
    var output = driver.withInput(new IntWritable(0), NullWritable.get()).run();
    assertEquals(100, output.size());
    assertEquals(
        99,
        output.stream()
            .filter(node -> new String(node.getSecond().copyBytes(), UTF_8).contains("\t0\n"))
            .count());
  }

  @Test
  public void aSeedFixesTheCrawlAndItsTruthNamesItsPages() throws IOException {
    File made = temp.newFolder();
    java.nio.file.Path crawl = made.toPath().resolve("input/part-m-00000.warc.gz");
    List<ByteBuffer> crawls = new ArrayList<>();
    for (int seed : new int[] {1, 2, 1}) {
      Run.ok("generate", "-o", made, "--format", "warc", "--nodes", 150, "--random-seed", seed);
      crawls.add(ByteBuffer.wrap(Files.readAllBytes(crawl)));
    }
    assertEquals(crawls.get(0), crawls.get(2));
    assertNotEquals(crawls.get(0), crawls.get(1));

    File out = temp.newFolder();
    Run.ok("ingest", crawl, "-o", out);
    assertEquals(
        Files.readAllLines(made.toPath().resolve("truth.tsv")).stream()
            .map(line -> line.split("\t")[0])
            .collect(Collectors.toSet()),
        Set.of(Graphs.stored(out).names(0)));
    assertTrue(Run.refused("generate", "-o", out).contains("did not write it"));
  }
}
