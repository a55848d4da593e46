package linkshed.internal.pipeline.communities.flow;

import static org.junit.Assert.assertEquals;

import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import linkshed.avro.Group;
import linkshed.avro.Score;
import linkshed.avro.SearchTotals;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.records.TopicSite;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mrunit.types.Pair;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class SiteFlowJobTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  /** Pages named "off" are off the topic. */
  private List<Pair<Writable, AvroValue<SpecificRecord>>> survey(String... links)
      throws IOException {
    File out = temp.newFolder();
    Run.ok(
        "ingest",
        Graphs.edgeList(
            temp,
            Arrays.stream(links)
                .map(link -> link.replaceAll("(\\w+)/", "http://$1.example/"))
                .toArray(String[]::new)),
        "-o",
        out);
    GraphFolder graph = Graphs.stored(out);
    String[] names = graph.names(0);
    var scores =
        Tasks.store(
            temp.newFolder(),
            RankOutput.SCORES,
            Score.class,
            IntStream.range(0, names.length)
                .mapToObj(
                    id ->
                        new Score(
                            id,
                            names[id],
                            "",
                            0.0,
                            0.0,
                            0.0,
                            names[id].contains("off") ? 0.0 : 1.0))
                .toList());
    var parameters =
        new SiteFlowJob.Parameters(
            graph,
            new RankOutput(scores),
            NodeMapping.PAGES,
            Furniture.DISCOUNT,
            SiteFlowJob.Unit.AUTO,
            0.1);
    return Tasks.mapBlock(
        new SiteFlowJob.SiteFlowMapper(),
        0,
        parameters,
        Group.getClassSchema(),
        TopicSite.getClassSchema(),
        SearchTotals.getClassSchema());
  }

  @Test
  public void onlyCitationsOnTheTopicJoinSites() throws IOException {
    // Nodes: a/ a/off b/ b/off c/1 c/off d/ e/ off/
    var output =
        survey(
            "a/ b/off",
            "a/ c/off",
            "a/off b/off",
            "b/ off/",
            "d/ e/",
            "e/ d/",
            "c/1 c/off",
            "off/ d/");
    assertEquals(
        List.of(List.of(0, 2, 3), List.of(4), List.of(6, 7)),
        Tasks.records(output, Group.class).stream().map(Group::getMembers).toList());
    assertEquals(
        new TopicSite("a.example", "http://a.example/", 1, 0, 1, List.of("b.example"), List.of(1)),
        Tasks.records(output, TopicSite.class).get(0));
  }

  @Test
  public void aBaseSetThatIsOneSiteIsLeftToThePages() throws IOException {
    assertEquals(List.of(), survey("a/1 a/2", "a/2 a/3", "a/3 a/4", "a/4 b/", "a/5 b/", "b/ a/1"));
  }
}
