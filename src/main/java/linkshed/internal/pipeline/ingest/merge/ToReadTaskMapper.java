package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import linkshed.avro.NameChunk;
import linkshed.avro.PageVerdict;
import linkshed.avro.ReadReceipt;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.records.MirrorLinks;
import linkshed.internal.records.PlacedText;
import linkshed.internal.records.RepeatCounts;
import linkshed.internal.records.WantedOriginal;
import org.apache.avro.specific.SpecificRecord;

/**
 * Sends each record to the reducer that has the number of the read task which it concerns. That
 * reducer opens the task's output itself, so no page is shuffled. Replacements arrive late, in the
 * order of their link batches, and rendered texts last, in that of their pages.
 */
final class ToReadTaskMapper extends RecordMapper<Record, SpecificRecord> {
  private static final int AFTER_BATCHES = 1 << 30;

  @Override
  protected void map(SpecificRecord record, Record parameters, TaskOutput out) throws IOException {
    if (record instanceof NameChunk chunk) {
      out.send(chunk.getTask(), 1 + chunk.getBatch(), chunk);
    } else if (record instanceof MirrorLinks mirror) {
      out.send(mirror.getTask(), 0, mirror);
    } else if (record instanceof RepeatCounts totals) {
      out.send(totals.getTask(), 0, totals);
    } else if (record instanceof PageVerdict verdict) {
      out.send(verdict.getTask(), 0, verdict);
    } else if (record instanceof PlacedText text) {
      out.send(text.getTask(), AFTER_BATCHES + text.getOrdinal(), text);
    } else if (record instanceof WantedOriginal wanted) {
      out.send(wanted.getTask(), 0, wanted);
    } else {
      out.send(((ReadReceipt) record).getTask(), 0, record);
    }
  }
}
