package linkshed.internal.pipeline.graph;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import linkshed.avro.Node;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NameResolver;
import linkshed.internal.data.graph.SiteRuns;
import linkshed.internal.data.graph.StoredAdjacency;
import linkshed.internal.data.graph.VoteFilter;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.ranking.SiteIndex;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import linkshed.internal.testing.TitledCrawl;
import org.apache.hadoop.fs.Path;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class GraphStageTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  @Test
  public void anyNumberOfBlocksHoldsTheInputsLinks() throws IOException {
    String[] links = Graphs.randomWebLinks(new Random(1), 900);
    File input = Graphs.edgeList(temp, links);
    for (Level level : List.of(Level.PAGE, Level.HOST)) {
      Map<String, Integer> counts = new HashMap<>();
      for (String link : links) {
        List<String> ends =
            Arrays.stream(link.split(" ")).map(NodeMapping.to(level)::nodeOf).distinct().toList();
        if (ends.size() == 2) {
          counts.merge(String.join(" ", ends), 1, Integer::sum);
        }
      }
      List<String> expected =
          counts.entrySet().stream()
              .map(link -> link.getKey() + " " + link.getValue())
              .sorted()
              .toList();
      List<BitSet> hosts = new ArrayList<>();
      for (int partitions : new int[] {1, 5}) {
        File out = temp.newFolder();
        Run.ok(
            "ingest", input, "-o", out, "--partitions", partitions, "--level", Option.spell(level));
        assertEquals(expected, Outputs.links(out).stream().sorted().toList());
        hosts.add(Graphs.stored(out).hostStarts());
      }
      assertEquals(12, hosts.get(0).cardinality());
      assertEquals(hosts.get(0), hosts.get(1));
    }
  }

  @Test
  public void linksFetchedOnDemandAreTheStoredOnes() throws IOException {
    File made = temp.newFolder();
    File out = temp.newFolder();
    Run.ok("generate", "-o", made, "--nodes", 700);
    Run.ok("ingest", new File(made, "input"), "-o", out, "--partitions", 3);
    GraphFolder graph = Graphs.stored(out);
    CsrGraph all = graph.allRows();
    try (StoredAdjacency stored = graph.onDemand()) {
      for (int node : new Random(2).ints(500, 0, 700).toArray()) {
        assertEquals(all.degree(node), stored.degree(node));
        assertArrayEquals(all.targets(node), stored.targets(node));
      }
    }
  }

  @Test
  public void selfLinksAloneAreRefused() throws IOException {
    assertTrue(
        Run.refused("ingest", Graphs.edgeList(temp, "a a", "b b"), "-o", temp.newFolder())
            .contains("link"));
  }

  private static GraphOutput open(File out) throws IOException {
    return OutputFolder.open(Tasks.conf(), new Path(out.toURI())).read(GraphOutput.TYPE);
  }

  @Test
  public void menusAreNoVotesInAnyNumberOfBlocks() throws IOException {
    TitledCrawl crawl = new TitledCrawl();
    for (int page = 0; page < 3; page++) {
      crawl.page(
          "http://h.example/~ann/" + page,
          "",
          "<nav><a href=0>Home</a></nav><p>Story " + page + " <a href=/~bo/" + page + ">of Bo</a>");
    }
    File input = crawl.writeTo(temp.newFile());
    for (int partitions : new int[] {1, 3}) {
      File out = temp.newFolder();
      Run.ok("ingest", input, "-o", out, "--partitions", partitions);
      GraphFolder graph = open(out).graph();
      List<String> votes = new ArrayList<>();
      for (int block = 0; block < graph.blocks().count(); block++) {
        VoteFilter.among(graph, graph.rows(block))
            .forEachLink((source, target, count) -> votes.add(source + ">" + target));
      }
      assertEquals(5, graph.linkCount());
      assertEquals(List.of("0>3", "1>4", "2>5"), votes);
      SiteIndex sites = SiteRuns.index(graph);
      assertEquals(
          List.of(true, true, true, false, false, false),
          IntStream.range(0, 6).mapToObj(node -> sites.siteOf(node) == sites.siteOf(0)).toList());
    }
  }

  @Test
  public void theUsersSitesBecomeNodesAndOutliveTheirFile() throws IOException {
    File input =
        Graphs.edgeList(
            temp,
            "http://a.example/lab/x http://h.example/~bo/cv",
            "https://b.example/ http://h.example/~bo/",
            "http://a.example/ http://b.example/x");
    File sites =
        Files.writeString(
                temp.newFile().toPath(),
                "Site,Prefix\nThe Lab,www.a.example/lab/*\nThe Lab,https://b.example/\n")
            .toFile();
    File out = temp.newFolder();
    Run.ok("ingest", input, "-o", out, "--level", "site", "--sites", sites);
    assertEquals(
        Set.of("The Lab h.example/~bo 2", "a.example The Lab 1"), Set.copyOf(Outputs.links(out)));
    Files.writeString(sites.toPath(), "a.example/lab\tThe Lab\n");
    assertTrue(
        Run.refused("ingest", input, "-o", temp.newFolder(), "--sites", sites)
            .contains("'The Lab' is no URL prefix"));
    assertEquals("The Lab", open(out).nodeMapping().nodeOf("http://b.example/y"));
  }

  @Test
  public void anySpellingFindsAPage() throws IOException {
    File out = temp.newFolder();
    Run.ok(
        "ingest",
        new TitledCrawl()
            .page("http://a.example/x/index.html", "", "", "https://www.b.example/y/")
            .writeTo(temp.newFile()),
        "-o",
        out);
    NameResolver.Typed typed =
        open(out)
            .nameResolver()
            .find(
                open(out).graph(),
                List.of("https://www.a.example/x", "b.example/y?utm_source=z", "b.example/z"));
    assertEquals(
        List.of("http://a.example/x/index.html", "https://www.b.example/y/"),
        typed.found().values().stream().map(Node::getName).toList());
    assertEquals(List.of("b.example/z"), typed.unknown());
  }
}
