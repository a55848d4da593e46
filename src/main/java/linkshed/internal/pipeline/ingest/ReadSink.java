package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import linkshed.avro.CaptureNote;
import linkshed.avro.Page;
import linkshed.avro.PieceSpan;
import linkshed.internal.engine.task.TaskOutput;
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

/** Writes what one read task finds: for one graph, or for the periods of a timeline. */
abstract class ReadSink implements InputSink {
  static final String SPANS = "spans";
  static final String LOOSE_SEGMENTS = "segments";

  final TaskOutput out;
  final int task;
  private final Segments segments = new Segments();

  ReadSink(TaskOutput out) {
    this.out = out;
    task = out.task();
  }

  /** Takes a page whose task and ordinal are not set yet. */
  abstract void page(ReadPage page) throws IOException;

  /** Writes whatever is still buffered. */
  abstract void flush() throws IOException;

  @Override
  public void page(CaptureNote note, Page page, PageMarkup markup) throws IOException {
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
    out.progress();
  }

  void bytesRead(long bytes) {
    out.done(bytes);
  }

  /** Only the spans of a file that was split need checking. */
  @Override
  public void span(PieceSpan span) throws IOException {
    if (span.getStart() > 0 || span.getEnd() != InputSplits.FILE_END) {
      out.emit(SPANS, span);
    }
  }

  void finish() throws IOException {
    for (LooseSegment segment : segments.finish(task)) {
      out.emit(LOOSE_SEGMENTS, segment);
    }
    flush();
    out.count(MergeCounter.TASKS, 1);
  }
}
