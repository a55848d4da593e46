package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import linkshed.avro.CaptureNote;
import linkshed.avro.Page;
import linkshed.avro.PieceSpan;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.task.ProgressCounter;
import linkshed.internal.formats.input.InputSink;
import linkshed.internal.formats.input.PageMarkup;
import linkshed.internal.formats.input.Segments;
import linkshed.internal.formats.urls.Sites;
import linkshed.internal.math.relevance.MinHash;
import linkshed.internal.pipeline.ingest.furniture.PageHashes;
import linkshed.internal.pipeline.ingest.merge.MergeCounter;
import linkshed.internal.records.LooseSegment;
import linkshed.internal.records.PageIdentity;
import linkshed.internal.records.PageOutline;
import linkshed.internal.records.ReadPage;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/** Writes what one reading task finds: for one graph, or for the periods of a timeline. */
abstract class ReadOutput implements InputSink {
  static final String SPANS = "spans";
  static final String LOOSE_SEGMENTS = "segments";

  final TaskInputOutputContext<?, ?, Text, AvroValue<SpecificRecord>> context;
  final int task;
  private final Segments segments = new Segments();

  ReadOutput(TaskInputOutputContext<?, ?, Text, AvroValue<SpecificRecord>> context) {
    this.context = context;
    task = context.getTaskAttemptID().getTaskID().getId();
  }

  /** Its task and ordinal are still to be filled in. */
  abstract void page(ReadPage page) throws IOException, InterruptedException;

  /** Writes all that is held. */
  abstract void flush() throws IOException, InterruptedException;

  @Override
  public void page(CaptureNote note, Page page, PageMarkup markup)
      throws IOException, InterruptedException {
    MinHash sketch = new MinHash();
    PageOutline outline = PageHashes.of(page, markup, sketch);
    boolean onSite =
        !markup.canonical().isEmpty()
            && Sites.AUTOMATIC.of(markup.canonical()).equals(Sites.AUTOMATIC.of(page.getUrl()));
    page(
        new ReadPage(
            note,
            page,
            markup.references(),
            outline,
            new PageIdentity(
                page.getUrl(),
                0,
                0,
                onSite ? markup.canonical() : "",
                page.getTitle().hashCode(),
                sketch.pack())));
  }

  @Override
  public Segments segments() {
    return segments;
  }

  @Override
  public void progress() {
    context.progress();
  }

  void bytesRead(long bytes) {
    ProgressCounter.done(context, bytes);
  }

  /** Only the spans of a file that was cut need checking. */
  @Override
  public void span(PieceSpan span) throws IOException, InterruptedException {
    if (span.getStart() > 0 || span.getEnd() != InputSplits.FILE_END) {
      Records.emit(context, SPANS, span);
    }
  }

  void finish() throws IOException, InterruptedException {
    for (LooseSegment segment : segments.finish(task)) {
      Records.emit(context, LOOSE_SEGMENTS, segment);
    }
    flush();
    context.getCounter(MergeCounter.TASKS).increment(1);
  }
}
