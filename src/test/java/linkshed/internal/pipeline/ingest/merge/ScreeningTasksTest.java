package linkshed.internal.pipeline.ingest.merge;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import linkshed.avro.NameChunk;
import linkshed.avro.PageVerdict;
import linkshed.avro.ReadReceipt;
import linkshed.internal.engine.task.NoParameters;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.records.CaptureDoubt;
import linkshed.internal.records.Doubt;
import linkshed.internal.records.PageIdentity;
import linkshed.internal.records.PlacedText;
import linkshed.internal.records.Redirect;
import linkshed.internal.records.RenderedText;
import linkshed.internal.records.Suspicion;
import linkshed.internal.records.ThinPage;
import linkshed.internal.testing.Tasks;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mrunit.types.Pair;
import org.junit.Test;

public class ScreeningTasksTest {
  private static final Schema[] SCHEMAS = {
    Redirect.getClassSchema(),
    PageIdentity.getClassSchema(),
    CaptureDoubt.getClassSchema(),
    NameChunk.getClassSchema(),
    PageVerdict.getClassSchema(),
    ReadReceipt.getClassSchema(),
    PlacedText.getClassSchema()
  };
  private static final WallJob.Parameters WALLS = new WallJob.Parameters(Platforms.BUILT_IN);
  private static final RepeatedWordingJob.Parameters WORDINGS =
      new RepeatedWordingJob.Parameters(Platforms.BUILT_IN);

  private static PageIdentity page(String url, ThinPage thin) {
    return new PageIdentity(url, 0, 0, "", 0, ByteBuffer.allocate(0), thin);
  }

  private static Redirect moved(String url) {
    return new Redirect(url, 5L, "http://a.example/in", false);
  }

  private static List<String> keys(List<? extends Pair<Writable, ?>> output) {
    return output.stream().map(pair -> pair.getFirst().toString().replace('\0', ' ')).toList();
  }

  @Test
  public void targetMapperCallsNoShortLinkAsAWitness() throws IOException {
    List<SpecificRecord> records =
        List.of(
            page("https://a.example/in/", null),
            moved("http://a.example/x"),
            moved("http://s.example/x1"));
    assertEquals(
        List.of(
            "a.example/in 0",
            "a.example/x 1a.example/in",
            "a.example/in 3",
            "a.example/in 2a.example/x",
            "s.example/x1 1a.example/in",
            "a.example/in 3"),
        keys(Tasks.mapRecords(new WallJob.TargetMapper(), records, WALLS, SCHEMAS)));
  }

  private static List<CaptureDoubt> judge(boolean password, String... sources) throws IOException {
    var driver =
        Tasks.reducer(new WallJob.FanInReducer(), WALLS, SCHEMAS)
            .withInput(
                GroupKey.of("a.example/in", "0"),
                Tasks.values(
                    page(
                        "http://a.example/in",
                        new ThinPage(Suspicion.NONE, 9, 1, true, password))));
    for (String source : sources) {
      driver.addInput(
          GroupKey.of("a.example/in", "2a.example/" + source),
          Tasks.values(moved("http://a.example/" + source)));
    }
    driver.addInput(GroupKey.of("a.example/in", "3"), Tasks.values(moved("http://a.example/x")));
    return Tasks.records(driver.run(), CaptureDoubt.class);
  }

  @Test
  public void fanInReducerDoubtsAPermanentRedirectOnlyIfSeveralMeetAPasswordForm()
      throws IOException {
    assertEquals(
        List.of(new CaptureDoubt("http://a.example/x", Doubt.WALL, 5L)),
        judge(true, "x", "y", "z"));
    assertEquals(List.of(), judge(true, "x", "y"));
    assertEquals(List.of(), judge(false, "x", "y", "z"));
  }

  @Test
  public void changesAreRoutedByTaskAndBatchWithTextsLast() throws IOException {
    List<SpecificRecord> changes =
        List.of(
            new NameChunk(2, 5, List.of("c"), List.of("d")),
            new PageVerdict(1, 0, "", 0L),
            new ReadReceipt(3, List.of(0)),
            new PlacedText(2, 4, new RenderedText("u", 0L, "text")));
    assertEquals(
        List.of(
            ShuffleKey.to(2, 6),
            ShuffleKey.to(1, 0),
            ShuffleKey.to(3, 0),
            ShuffleKey.to(2, (1 << 30) + 4)),
        Tasks.mapRecords(new ToReadTaskMapper(), changes, new NoParameters(), SCHEMAS).stream()
            .map(Pair::getFirst)
            .toList());
  }

  @Test
  public void wordingMapperSendsOnlyThinPages() throws IOException {
    List<PageIdentity> pages =
        List.of(
            page("http://a.example/x", new ThinPage(Suspicion.NONE, 9, 7, true, false)),
            page("http://a.example/y", null));
    assertEquals(
        List.of("7 a.example/x"),
        keys(Tasks.mapRecords(new RepeatedWordingJob.WordingMapper(), pages, WORDINGS, SCHEMAS)));
  }

  @Test
  public void repeatReducerNeedsThreePages() throws IOException {
    var driver = Tasks.reducer(new RepeatedWordingJob.RepeatReducer(), WORDINGS, SCHEMAS);
    for (String page : List.of("1a", "1b", "2c", "2d", "2e", "2f")) {
      driver.addInput(
          GroupKey.of(page.substring(0, 1), page),
          Tasks.values(new CaptureDoubt(page, Doubt.REPEATED, 0L)));
    }
    assertEquals(
        List.of("2c", "2d", "2e", "2f"),
        Tasks.records(driver.run(), CaptureDoubt.class).stream()
            .map(CaptureDoubt::getUrl)
            .toList());
  }
}
