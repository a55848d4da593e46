package linkshed.internal.pipeline.communities;

import static org.junit.Assert.assertEquals;

import java.io.File;
import java.io.IOException;
import java.util.List;
import linkshed.avro.BlockSummary;
import linkshed.avro.Degrees;
import linkshed.avro.HostRuns;
import linkshed.avro.LinkChunk;
import linkshed.avro.Node;
import linkshed.avro.NodeIds;
import linkshed.internal.data.graph.NodeSet;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class UnlinkJobTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  @Test
  public void aLeftOutNodeKeepsItsNameAndLosesItsLinks() throws IOException {
    File out = temp.newFolder();
    Run.ok("ingest", Graphs.edgeList(temp, "a b", "b c", "c a"), "-o", out);
    NodeSet leftOut =
        new NodeSet(
            Tasks.store(temp.newFolder(), "ids", NodeIds.class, List.of(new NodeIds(List.of(1)))));
    var output =
        Tasks.mapBlock(
            new UnlinkJob.UnlinkMapper(),
            0,
            new UnlinkJob.Parameters(Graphs.stored(out), leftOut, NodeMapping.PAGES),
            BlockSummary.getClassSchema(),
            LinkChunk.getClassSchema(),
            Degrees.getClassSchema(),
            Node.getClassSchema(),
            HostRuns.getClassSchema());
    assertEquals(3, Tasks.records(output, Node.class).size());
    assertEquals(1, Tasks.records(output, BlockSummary.class).get(0).getLinkCount());
  }
}
