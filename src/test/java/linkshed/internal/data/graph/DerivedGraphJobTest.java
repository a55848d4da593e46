package linkshed.internal.data.graph;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.io.File;
import java.io.IOException;
import linkshed.avro.BlockSummary;
import linkshed.avro.Degrees;
import linkshed.avro.LinkChunk;
import linkshed.avro.LinkPacket;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.testing.Graphs;
import linkshed.internal.testing.Run;
import linkshed.internal.testing.Tasks;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class DerivedGraphJobTest {
  @Rule public final TemporaryFolder temp = new TemporaryFolder();

  @Test
  public void mutualLinksBecomeOneEdgeEachWay() throws IOException {
    File out = temp.newFolder();
    Run.ok("ingest", Graphs.edgeList(temp, "a b", "b a", "b c"), "-o", out);
    var mapper = Tasks.mapper(new DerivedGraphJob.BothWaysMapper(), LinkPacket.getClassSchema());
    mapper.getConfiguration().set(DerivedGraphJob.SOURCE, Graphs.stored(out).toString());
    LinkPacket packet =
        Tasks.records(
                mapper.withInput(new IntWritable(0), NullWritable.get()).run(), LinkPacket.class)
            .get(0);
    assertEquals(6, packet.getLinkCount());

    var reducer =
        Tasks.reducer(
            new DerivedGraphJob.RowsReducer(),
            LinkPacket.getClassSchema(),
            LinkChunk.getClassSchema(),
            Degrees.getClassSchema(),
            BlockSummary.getClassSchema());
    reducer.getConfiguration().set(DerivedGraphJob.SOURCE, Graphs.stored(out).toString());
    CsrGraph rows =
        LinkChunks.unpack(
            Tasks.records(
                    reducer.withInput(ShuffleKey.to(0, 0), Tasks.values(packet)).run(),
                    LinkChunk.class)
                .get(0));
    assertArrayEquals(new int[] {1, 0, 2, 1}, rows.targets());
    assertArrayEquals(new int[] {2, 2, 1, 1}, rows.counts());
  }
}
