package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import linkshed.avro.CaptureKind;
import linkshed.avro.CaptureNote;
import linkshed.internal.engine.job.Records;
import linkshed.internal.formats.input.InputScope;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Reducer;
import org.jspecify.annotations.Nullable;

/** Gives each revisit a note with its own URL and time, and the content of its original. */
final class RevisitReducer
    extends Reducer<Text, AvroValue<CaptureNote>, Text, AvroValue<SpecificRecord>> {
  private String subject = "";
  private InputScope scope;
  private @Nullable CaptureNote original;

  @Override
  protected void setup(Context context) {
    scope = InputScope.of(context.getConfiguration());
  }

  @Override
  protected void reduce(Text key, Iterable<AvroValue<CaptureNote>> notes, Context context)
      throws IOException, InterruptedException {
    if (!subject.equals(SubjectKey.subject(key))) {
      subject = SubjectKey.subject(key);
      original = null;
    }
    for (AvroValue<CaptureNote> value : notes) {
      CaptureNote note = value.datum();
      if (note.getKind() != CaptureKind.REVISIT) {
        original =
            original == null || ChoiceReducer.BETTER.compare(note, original) > 0 ? note : original;
      } else if (original != null) {
        copy(note, original, context);
      }
    }
  }

  private void copy(CaptureNote revisit, CaptureNote from, Context context)
      throws IOException, InterruptedException {
    boolean differs =
        !revisit.getDigest().isEmpty()
            && !from.getDigest().isEmpty()
            && !revisit.getDigest().equals(from.getDigest());
    // Digests may differ only in their algorithm, so a revisit that names its original is believed.
    if (differs && revisit.getTarget().isEmpty()) {
      return;
    }
    if (from.getKind() == CaptureKind.PAGE
        && (!from.getUrl().equals(revisit.getUrl()) || !scope.covers(from.getTime()))) {
      context.getCounter(MergeCounter.MIRRORS).increment(1);
    }
    Records.emit(
        context,
        ReadSets.NOTES,
        new CaptureNote(
            from.getKind(),
            revisit.getUrl(),
            revisit.getTime(),
            "",
            from.getTarget(),
            revisit.getTime(),
            from.getWhole(),
            differs ? 3 : subject.startsWith(RevisitMapper.BY_DIGEST) ? 2 : 1,
            from.getChecksum(),
            from.getTask(),
            from.getOrdinal()));
  }
}
