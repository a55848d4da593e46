package linkshed.internal.pipeline.report;

import static linkshed.internal.testing.OtterWeb.link;
import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import linkshed.avro.Node;
import linkshed.avro.NodeIds;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.graph.NodeLookup;
import linkshed.internal.data.graph.NodeSet;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.Json;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.records.SiteCitation;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import linkshed.internal.testing.TitledCrawl;
import org.apache.hadoop.fs.Path;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The three sources of citations must agree. */
public class CitationTasksTest {
  @ClassRule public static final TemporaryFolder TEMP = OddFolder.rule();
  private static final List<String> CITED = List.of("http://a.example/", "http://b.example/2");
  private static OutputFolder folder;
  private static RecordSet<Node> cited;
  private static File out;

  @BeforeClass
  public static void ingest() throws IOException {
    out = TEMP.newFolder();
    Run.ok(
        "ingest",
        new TitledCrawl()
            .page(CITED.get(0), "A", link(CITED.get(0), "Myself"))
            .page(
                "http://b.example/1",
                "B1",
                link(CITED.get(0), "here")
                    + link(CITED.get(0), "Otters")
                    + link(CITED.get(1), "Part two"))
            .page(CITED.get(1), "B2", link(CITED.get(0), "Pups"))
            .page("http://h.example/~ann/", "Ann", link(CITED.get(0), "otters"))
            .page("http://h.example/~bob/", "Bob", "", CITED.get(0))
            .writeTo(TEMP.newFile()),
        "-o",
        out);
    Run.ok("index", out);
    folder = OutputFolder.open(Tasks.conf(), new Path(out.toURI()));
    Map<String, Integer> ids = NodeLookup.ids(Graphs.stored(out), CITED);
    cited =
        Tasks.store(
            TEMP.newFolder(),
            "cited",
            Node.class,
            CITED.stream().map(page -> new Node(ids.get(page), page)).toList());
  }

  /** The evidence, as if so many tasks had found the same. */
  private static <P extends Record> List<String> evidence(
      BlockMapper<P> mapper, P parameters, int tasks) throws IOException {
    List<SiteCitation> found =
        Tasks.records(
            Tasks.mapBlock(mapper, 0, parameters, SiteCitation.getClassSchema()),
            SiteCitation.class);
    AuthorityEvidence evidence =
        AuthorityEvidence.of(
            CITED,
            found.stream()
                .flatMap(citation -> Collections.nCopies(tasks, citation).stream())
                .iterator());
    return CITED.stream()
        .map(
            page -> {
              ObjectNode json = Json.object();
              evidence.addTo(json, page);
              return (json.get("citing_sites")
                      + " "
                      + json.get("citing_pages")
                      + " "
                      + json.findValuesAsText("words")
                      + json.findValuesAsText("count"))
                  .toLowerCase(Locale.ROOT);
            })
        .toList();
  }

  @Test
  public void theIndexAndThePagesGiveSitesPagesAndWords() throws IOException {
    List<String> expected = List.of("3 4 [otters][2]", "0 1 [part two][1]");
    var index =
        new CitationJob.IndexParameters(
            cited, folder.read(SearchIndexOutput.TYPE).stored(LeftOut.NONE));
    var pages =
        new CitationJob.PageParameters(
            cited, folder.read(IngestOutput.TYPE).pages(Furniture.DISCOUNT), NodeMapping.PAGES);
    assertEquals(expected, evidence(new CitationJob.IndexCitationMapper(), index, 1));
    assertEquals(expected, evidence(new CitationJob.PageCitationMapper(), pages, 1));
  }

  @Test
  public void theGraphGivesNoWordsAndASiteCountsOnceAcrossTasks() throws IOException {
    assertEquals(
        List.of("3 8 [][]", "0 2 [][]"),
        evidence(
            new CitationJob.GraphCitationMapper(),
            new CitationJob.GraphParameters(
                cited, Graphs.stored(out), new NodeSet(cited.sibling("none", NodeIds.class))),
            2));
  }
}
