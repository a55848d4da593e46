package linkshed.internal.pipeline.backlinks;

import static org.junit.Assert.assertEquals;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.avro.LinkPacket;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class BacklinksStageTest {
  @Rule public final TemporaryFolder temp = OddFolder.rule();

  @Test
  public void eachLinkIsSentTurnedRoundWithItsCount() throws IOException {
    File out = temp.newFolder();
    Run.ok("ingest", Graphs.edgeList(temp, "a b", "a b", "b c"), "-o", out);
    var sent =
        Tasks.mapBlock(
            new BacklinksStage.ReverseMapper(),
            0,
            new DerivedGraphJob.Parameters(Graphs.stored(out)),
            LinkPacket.getClassSchema());
    List<List<Integer>> links = new ArrayList<>();
    for (LinkPacket packet : Tasks.records(sent, LinkPacket.class)) {
      LinkPackets.unpack(
          packet, (source, target, count) -> links.add(List.of(source, target, count)));
    }
    assertEquals(List.of(List.of(1, 0, 2), List.of(2, 1, 1)), links);
  }
}
