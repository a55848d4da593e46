package linkshed.internal.pipeline.ingest.merge;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.List;
import linkshed.avro.CaptureKind;
import linkshed.avro.CaptureNote;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.formats.input.Cadence;
import linkshed.internal.records.WantedOriginal;
import linkshed.internal.testing.Tasks;
import org.apache.avro.mapred.AvroKey;
import org.apache.hadoop.io.NullWritable;
import org.junit.Test;

public class RevisitOriginalsJobTest {
  @Test
  public void aRevisitWantsTheBestOriginalUpToItsPeriodUnlessThatIsInIt() throws IOException {
    List<WantedOriginal> wanted =
        Tasks.records(
            Tasks.reducer(
                    new RevisitOriginalsJob.WantReducer(),
                    CaptureNote.getClassSchema(),
                    WantedOriginal.getClassSchema())
                .withInput(
                    SubjectKey.of("digest A", "0"),
                    Tasks.values(note(CaptureKind.PAGE, 2001), note(CaptureKind.PAGE, 2003)))
                .withInput(
                    SubjectKey.of("digest A", "1"),
                    Tasks.values(
                        note(CaptureKind.REVISIT, 2000),
                        note(CaptureKind.REVISIT, 2002),
                        note(CaptureKind.REVISIT, 2003),
                        note(CaptureKind.REVISIT, 2004)))
                .withInput(
                    SubjectKey.of("digest B", "1"), Tasks.values(note(CaptureKind.REVISIT, 2005)))
                .run(),
            WantedOriginal.class);
    assertEquals(
        List.of(new WantedOriginal(5, 2001, 2002), new WantedOriginal(5, 2003, 2004)), wanted);
    assertEquals(
        5,
        ShuffleKey.block(
            Tasks.mapper(new RevisitOriginalsJob.WantMapper(), WantedOriginal.getClassSchema())
                .withInput(new AvroKey<>(wanted.get(0)), NullWritable.get())
                .run()
                .get(0)
                .getFirst()));
  }

  private static CaptureNote note(CaptureKind kind, int year) {
    long time = Cadence.YEAR.start(year);
    return new CaptureNote(kind, "http://a.example/", time, "A", "", time, true, 0, 0L, 5, year);
  }
}
