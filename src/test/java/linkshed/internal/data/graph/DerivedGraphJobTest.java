package linkshed.internal.data.graph;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.io.File;
import java.io.IOException;
import java.util.List;
import linkshed.avro.BlockSummary;
import linkshed.avro.Degrees;
import linkshed.avro.LinkChunk;
import linkshed.avro.LinkPacket;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.avro.Schema;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class DerivedGraphJobTest {
  private static final Schema[] SCHEMAS = {
    LinkPacket.getClassSchema(),
    LinkChunk.getClassSchema(),
    Degrees.getClassSchema(),
    BlockSummary.getClassSchema()
  };

  @Rule public final TemporaryFolder temp = OddFolder.rule();

  @Test
  public void mutualLinksBecomeOneEdgeEachWay() throws IOException {
    File out = temp.newFolder();
    Run.ok("ingest", Graphs.edgeList(temp, "a b", "b a", "b c"), "-o", out);
    var graph = new DerivedGraphJob.Parameters(Graphs.stored(out));
    List<LinkPacket> packets =
        Tasks.records(
            Tasks.mapBlock(new DerivedGraphJob.BothWaysMapper(), 0, graph, SCHEMAS),
            LinkPacket.class);
    assertEquals(6, packets.get(0).getLinkCount());
    List<LinkChunk> chunks =
        Tasks.records(
            Tasks.reduceBlock(new DerivedGraphJob.LinksReducer(), 0, packets, graph, SCHEMAS),
            LinkChunk.class);
    assertEquals(
        chunks,
        Tasks.records(
            Tasks.mapBlock(new DerivedGraphJob.OneBlockMapper(), 0, graph, SCHEMAS),
            LinkChunk.class));
    CsrGraph rows = LinkChunks.unpack(chunks.get(0));
    assertArrayEquals(new int[] {1, 0, 2, 1}, rows.targets());
    assertArrayEquals(new int[] {2, 2, 1, 1}, rows.counts());
  }
}
