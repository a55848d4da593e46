package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import java.util.HexFormat;
import linkshed.avro.CaptureKind;
import linkshed.avro.CaptureNote;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.KeyedReducer;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.input.InputScope;
import org.apache.hadoop.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * Finds the original of each WARC revisit record.
 *
 * <ol>
 *   <li>{@link RevisitMapper} groups the captures by payload digest, and again by URL in order of
 *       time. Originals sort before their revisits.
 *   <li>{@link OriginalReducer} gives each revisit a note with its own URL and time, and the
 *       content of the best original before it.
 * </ol>
 */
final class ResolveRevisitsJob {
  private static final String BY_DIGEST = "digest ";

  record Parameters(InputScope scope) {}

  private ResolveRevisitsJob() {}

  static JobOutput run(StageRun run, JobOutput read, int reducers) throws IOException {
    return groupCaptures(run.job("revisits", new Parameters(InputScope.of(run.conf()))), read)
        .reduce(OriginalReducer.class, reducers)
        .run();
  }

  /** Plans the map side, which {@link RevisitOriginalsJob} shares. */
  static <P extends Record> JobPlan<P> groupCaptures(JobPlan<P> job, JobOutput read)
      throws IOException {
    return job.read(read.set(ReadSets.NOTES, CaptureNote.class))
        .withSmallRecords()
        .opensOnly(0)
        .map(RevisitMapper.class)
        .shuffle(Text.class, CaptureNote.getClassSchema())
        .configure(GroupKey::install);
  }

  static final class RevisitMapper extends RecordMapper<Record, CaptureNote> {
    @Override
    protected void map(CaptureNote note, Record parameters, TaskOutput out) throws IOException {
      boolean revisit = note.getKind() == CaptureKind.REVISIT;
      String originalsFirst = revisit ? "1" : "0";
      if (!note.getDigest().isEmpty()) {
        out.send(GroupKey.of(BY_DIGEST + note.getDigest(), originalsFirst), note);
      }
      // Whole seconds, as a revisit may give the time less exactly than its original does.
      long second = Math.floorDiv(note.getTargetTime(), 1000) ^ Long.MIN_VALUE;
      String url = revisit && !note.getTarget().isEmpty() ? note.getTarget() : note.getUrl();
      out.send(GroupKey.of(url, HexFormat.of().toHexDigits(second) + originalsFirst), note);
    }
  }

  static final class OriginalReducer extends KeyedReducer<Parameters, Text, CaptureNote> {
    private String group = "";
    private @Nullable CaptureNote original;

    @Override
    protected void reduce(
        Text key, Iterable<CaptureNote> notes, Parameters parameters, TaskOutput out)
        throws IOException {
      if (!group.equals(GroupKey.group(key))) {
        group = GroupKey.group(key);
        original = null;
      }
      for (CaptureNote note : notes) {
        if (note.getKind() != CaptureKind.REVISIT) {
          original =
              original == null || BestCaptureJob.BETTER.compare(note, original) > 0
                  ? note
                  : original;
        } else if (original != null) {
          copy(note, original, parameters.scope(), out);
        }
      }
    }

    private void copy(CaptureNote revisit, CaptureNote from, InputScope scope, TaskOutput out)
        throws IOException {
      boolean differs =
          !revisit.getDigest().isEmpty()
              && !from.getDigest().isEmpty()
              && !revisit.getDigest().equals(from.getDigest());
      // The digests may just use different algorithms, so trust a revisit that names its original.
      if (differs && revisit.getTarget().isEmpty()) {
        return;
      }
      if (from.getKind() == CaptureKind.PAGE
          && (!from.getUrl().equals(revisit.getUrl()) || !scope.covers(from.getTime()))) {
        out.count(MergeCounter.MIRRORS, 1);
      }
      out.emit(
          ReadSets.NOTES,
          new CaptureNote(
              from.getKind(),
              revisit.getUrl(),
              revisit.getTime(),
              "",
              from.getTarget(),
              revisit.getTime(),
              from.getWhole(),
              differs ? 3 : group.startsWith(BY_DIGEST) ? 2 : 1,
              from.getChecksum(),
              from.getTask(),
              from.getOrdinal()));
    }
  }
}
