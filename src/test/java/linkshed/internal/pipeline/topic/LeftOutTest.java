package linkshed.internal.pipeline.topic;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.avro.NodeIds;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.records.LeftOutCount;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.OtterWeb;
import linkshed.internal.testing.Outputs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class LeftOutTest {
  @ClassRule public static final TemporaryFolder TEMP = OddFolder.rule();
  private static File collection;

  @BeforeClass
  public static void index() throws IOException {
    collection = TEMP.newFolder();
    Run.ok("run", OtterWeb.write(TEMP.newFile()), "--query", "otter", "-o", collection);
  }

  private static File ask(Object... options) throws IOException {
    File out = TEMP.newFolder();
    Run.ok(Stream.concat(Stream.of("run", collection, "-o", out), Stream.of(options)).toArray());
    return out;
  }

  private static JsonNode authority(File out, String page) throws IOException {
    return Outputs.summary(out).get("authorities").findParents("page").stream()
        .filter(found -> found.get("page").asText().equals(page))
        .findFirst()
        .orElseThrow();
  }

  @Test
  public void anEntryCoversWhatLiesUnderIt() {
    Map<String, String> covered =
        Map.of(
            "a.example",
            "0 1 2 3 4",
            "www.A.example",
            "0 1 2 3 4",
            "a.example/",
            "0 1 2 3",
            "https://a.example/ann",
            "1 2",
            "a.example/ann*",
            "1 2 3",
            "*.blog.a.example",
            "4",
            "Le Monde",
            "6",
            "example/x",
            "");
    List<String> names =
        List.of(
            "http://a.example/",
            "https://www.a.example/ann",
            "http://a.example/ann/x?y",
            "http://a.example/anna",
            "http://blog.a.example/",
            "http://ba.example/",
            "Le Monde");
    covered.forEach(
        (entry, places) ->
            assertEquals(
                entry,
                places,
                IntStream.range(0, names.size())
                    .filter(
                        i -> new LeftOut(List.of(entry), NodeMapping.PAGES).contains(names.get(i)))
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(" "))));
  }

  @Test
  public void nothingThatIsLeftOutIsRankedOrGroupedByAnyMethod() throws IOException {
    for (List<String> options :
        List.of(
            List.of("--query", "otter"),
            List.<String>of(),
            List.of("--query", "otter", "--level", "site"),
            List.of("--query", "otter", "--ranker", "hits", "--communities", "flake"))) {
      File out =
          ask(
              Stream.concat(options.stream(), Stream.of("--without", "fan1.example, lab0.example"))
                  .toArray());
      assertTrue(Files.readString(new File(out, "scores.tsv").toPath()).contains("fan0.example"));
      for (String name : List.of("scores.tsv", "communities.tsv", "graph.gexf")) {
        assertFalse(
            options + name,
            Files.readString(new File(out, name).toPath())
                .matches("(?s).*(fan1|lab0)\\.example.*"));
      }
    }
  }

  @Test
  public void whatIsLeftOutDoesNotVoteAndIsListed() throws IOException {
    File list =
        Files.writeString(TEMP.newFile().toPath(), "# spam\nfan1.example\nnowhere.example\n")
            .toFile();
    File out = ask("--query", "otter", "--without-file", list, "--without", "fan2.example");
    for (String count : List.of("voters", "citing_sites")) {
      assertEquals(3, authority(collection, OtterWeb.TRUST).get(count).asInt());
      assertEquals(1, authority(out, OtterWeb.TRUST).get(count).asInt());
    }
    assertEquals(
        1,
        authority(ask("--without", "fan1.example,fan2.example"), OtterWeb.TRUST)
            .get("citing_sites")
            .asInt());
    JsonNode summary = Outputs.summary(out);
    assertEquals(
        "{\"fan2.example\":1,\"fan1.example\":1,\"nowhere.example\":0}",
        summary.at("/stages/topic/left_out").toString());
    assertTrue(summary.get("warnings").toString().contains("no page matches 'nowhere.example'"));
    assertTrue(
        Run.ok("explain", out, "fan1.example").out().contains("The question leaves it out."));
    String methods = summary.get("methods").asText();
    for (String part :
        List.of(
            "captured on 2020-01-02",
            "“otter”",
            "We left fan2.example, fan1.example, nowhere.example out",
            "(Kleinberg, 1999)",
            "\nKleinberg, J. (1999)",
            summary.get("command").asText())) {
      assertTrue(methods, methods.contains(part));
    }
  }

  @Test
  public void leavingEverythingOutIsRefused() throws IOException {
    assertTrue(
        Run.refused("run", collection, "--without", "*.example", "-o", TEMP.newFolder())
            .contains("every page of the base set is left out"));
    assertTrue(
        Run.refused(
                "run",
                collection,
                "--query",
                "budget",
                "--without",
                "news.example",
                "-o",
                TEMP.newFolder())
            .contains("left out"));
  }

  @Test
  public void theMapperListsABlocksNodes() throws IOException {
    GraphFolder graph = Graphs.stored(collection);
    var output =
        Tasks.mapBlock(
            new LeftOutJob.LeftOutMapper(),
            0,
            new LeftOutJob.Parameters(
                graph, new LeftOut(List.of("lone.example"), NodeMapping.PAGES)),
            NodeIds.getClassSchema(),
            LeftOutCount.getClassSchema());
    assertEquals(
        List.of(new LeftOutCount("lone.example", 5L)), Tasks.records(output, LeftOutCount.class));
    String[] names = graph.names(0);
    assertTrue(
        Tasks.records(output, NodeIds.class).get(0).getIds().stream()
            .allMatch(id -> names[id].startsWith("http://lone.example/")));
  }
}
