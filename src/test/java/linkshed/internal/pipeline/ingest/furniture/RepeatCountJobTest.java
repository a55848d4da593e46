package linkshed.internal.pipeline.ingest.furniture;

import static org.junit.Assert.assertEquals;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import linkshed.avro.Page;
import linkshed.avro.PageVerdict;
import linkshed.internal.engine.task.NoParameters;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.formats.input.LineZones;
import linkshed.internal.formats.input.PageMarkup;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.math.packed.Longs;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.math.relevance.MinHash;
import linkshed.internal.records.PageOutline;
import linkshed.internal.records.PageReferences;
import linkshed.internal.records.RepeatCounts;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Tasks;
import org.apache.avro.Schema;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class RepeatCountJobTest {
  private static final Schema[] SCHEMAS = {
    PageVerdict.getClassSchema(), RepeatCounts.getClassSchema()
  };
  @Rule public final TemporaryFolder folder = OddFolder.rule();

  private RepeatCountJob.Parameters parameters(List<PageOutline> outlines) throws IOException {
    return new RepeatCountJob.Parameters(
        Tasks.store(folder.getRoot(), PageHashes.SET, PageOutline.class, outlines), 1);
  }

  private static RepeatCounts counts(int task, long[] hashes, int... counts) {
    VarintWriter packed = new VarintWriter();
    IntStream.of(counts).forEach(packed::write);
    return new RepeatCounts(task, 0, Longs.pack(LongArrayList.of(hashes)), packed.toBuffer());
  }

  @Test
  public void verdictMapperRoutesToTheReadingTask() throws IOException {
    var output =
        Tasks.mapRecords(
            new RepeatCountJob.VerdictMapper(),
            List.of(new PageVerdict(3, 0, "", 0L)),
            parameters(List.of()),
            SCHEMAS);
    assertEquals(ShuffleKey.to(3, 0), output.get(0).getFirst());
  }

  @Test
  public void tallyReducerCountsALineOnceAPageAndSkipsDroppedPages() throws IOException {

    PageOutline outline =
        PageHashes.of(
            new Page("http://a.example/", 0L, "", "Home\nHome", List.of()),
            new PageMarkup(LineZones.allMain(), List.of(), "", "", new PageReferences()),
            Platforms.BUILT_IN.sites(),
            new MinHash());
    var output =
        Tasks.reduceBlock(
            new RepeatCountJob.TallyReducer(),
            0,
            List.of(new PageVerdict(0, 1, "", 0L)),
            parameters(Collections.nCopies(3, outline)),
            SCHEMAS);
    Long2IntOpenHashMap totals = new Long2IntOpenHashMap();
    Tasks.records(output, RepeatCounts.class)
        .forEach(counts -> RepeatCountJob.addTo(totals, counts));
    assertEquals(
        Map.of(outline.getSite(), 2, Longs.unpack(outline.getLines())[0], 2), Map.copyOf(totals));
  }

  @Test
  public void countsMapperRoutesToTheHashesReducer() throws IOException {
    var output =
        Tasks.mapRecords(
            new RepeatCountJob.CountsMapper(),
            List.of(counts(5, new long[] {1}, 1)),
            new NoParameters(),
            SCHEMAS);
    assertEquals(ShuffleKey.to(0, 0), output.get(0).getFirst());
  }

  @Test
  public void totalReducerAnswersEachTaskForItsRepeatedHashes() throws IOException {
    var output =
        Tasks.reduceBlock(
            new RepeatCountJob.TotalReducer(),
            0,
            List.of(
                counts(0, new long[] {7, 8}, 2, 1),
                counts(1, new long[] {7, 9}, 1, 4),
                counts(2, new long[] {8}, 1)),
            new NoParameters(),
            SCHEMAS);
    assertEquals(
        List.of(counts(0, new long[] {7}, 3), counts(1, new long[] {7, 9}, 3, 4)),
        Tasks.records(output, RepeatCounts.class));
  }
}
