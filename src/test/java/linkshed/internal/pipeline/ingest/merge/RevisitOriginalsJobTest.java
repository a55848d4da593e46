package linkshed.internal.pipeline.ingest.merge;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.List;
import linkshed.avro.CaptureKind;
import linkshed.avro.CaptureNote;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.formats.input.Cadence;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.records.Dated;
import linkshed.internal.records.WantedOriginal;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Tasks;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class RevisitOriginalsJobTest {
  @Rule public final TemporaryFolder folder = OddFolder.rule();

  private RecordSet<Dated> dated() {
    return Tasks.output(folder.getRoot()).set(ReadSets.DATED, Dated.class);
  }

  @Test
  public void aRevisitWantsTheBestOriginalUpToItsPeriodUnlessThatIsInIt() throws IOException {
    var parameters =
        new RevisitOriginalsJob.Parameters(dated(), Cadence.YEAR, InputScope.of(Tasks.conf()));
    List<WantedOriginal> wanted =
        Tasks.records(
            Tasks.reducer(
                    new RevisitOriginalsJob.WantReducer(),
                    parameters,
                    CaptureNote.getClassSchema(),
                    WantedOriginal.getClassSchema())
                .withInput(
                    GroupKey.of("digest A", "0"),
                    Tasks.values(note(CaptureKind.PAGE, 2001), note(CaptureKind.PAGE, 2003)))
                .withInput(
                    GroupKey.of("digest A", "1"),
                    Tasks.values(
                        note(CaptureKind.REVISIT, 2000),
                        note(CaptureKind.REVISIT, 2002),
                        note(CaptureKind.REVISIT, 2003),
                        note(CaptureKind.REVISIT, 2004)))
                .withInput(
                    GroupKey.of("digest B", "1"), Tasks.values(note(CaptureKind.REVISIT, 2005)))
                .run(),
            WantedOriginal.class);
    assertEquals(
        List.of(new WantedOriginal(5, 2001, 2002), new WantedOriginal(5, 2003, 2004)), wanted);
    var sent =
        Tasks.mapRecords(
            new ToReadTaskMapper(), wanted, parameters, WantedOriginal.getClassSchema());
    assertEquals(wanted, Tasks.sentTo(5, sent));
  }

  @Test
  public void anOriginalIsCopiedOnceToEachPeriodThatWantsIt() throws IOException {
    CaptureNote original = note(CaptureKind.REDIRECT, 2001);
    dated()
        .write(
            List.of(
                new Dated(2000, 2000, 0, 0, note(CaptureKind.REDIRECT, 2000)),
                new Dated(2001, 2001, 0, 1, original)));
    var output =
        Tasks.reduceBlock(
            new RevisitOriginalsJob.CopyReducer(),
            0,
            List.of(
                new WantedOriginal(0, 1, 2003),
                new WantedOriginal(0, 1, 2002),
                new WantedOriginal(0, 1, 2003)),
            new RevisitOriginalsJob.Parameters(dated(), Cadence.YEAR, InputScope.of(Tasks.conf())),
            WantedOriginal.getClassSchema(),
            Dated.getClassSchema());
    assertEquals(
        List.of(new Dated(2002, 2002, 0, 1, original), new Dated(2003, 2003, 0, 1, original)),
        Tasks.records(output, Dated.class));
  }

  private static CaptureNote note(CaptureKind kind, int year) {
    long time = Cadence.YEAR.start(year);
    return new CaptureNote(kind, "http://a.example/", time, "A", "", time, true, 0, 0L, 5, year);
  }
}
