package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import linkshed.avro.CaptureNote;
import linkshed.avro.Page;
import linkshed.avro.PieceSpan;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.input.InputSink;
import linkshed.internal.formats.input.PageMarkup;
import linkshed.internal.formats.input.Segments;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.Platforms;
import linkshed.internal.math.relevance.MinHash;
import linkshed.internal.pipeline.ingest.furniture.PageHashes;
import linkshed.internal.pipeline.ingest.merge.MergeCounter;
import linkshed.internal.records.LooseSegment;
import linkshed.internal.records.PageIdentity;
import linkshed.internal.records.PageOutline;
import linkshed.internal.records.ReadPage;
import linkshed.internal.records.ThinPage;
import org.jspecify.annotations.Nullable;

/** Writes what one read task finds: for one graph, or for the periods of a timeline. */
abstract class ReadSink implements InputSink {
  static final String SPANS = "spans";
  static final String LOOSE_SEGMENTS = "segments";

  final TaskOutput out;
  final int task;
  final Platforms platforms;
  private final Segments segments = new Segments();

  ReadSink(Platforms platforms, TaskOutput out) {
    this.platforms = platforms;
    this.out = out;
    task = out.task();
  }

  /** Takes a page whose task and ordinal are not set yet. */
  abstract void page(ReadPage page) throws IOException;

  /** Writes whatever is still buffered. */
  abstract void flush() throws IOException;

  @Override
  public void page(CaptureNote note, Page page, PageMarkup markup, @Nullable ThinPage thin)
      throws IOException {
    MinHash sketch = new MinHash();
    PageOutline outline = PageHashes.of(page, markup, platforms.sites(), sketch);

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
                isOwn(markup.canonical(), page.getUrl()) ? markup.canonical() : "",
                page.getTitle().hashCode(),
                sketch.pack(),
                thin)));
  }

  /**
   * Whether a rel=canonical may be another address of the page: it is on its site, or differs only
   * in its host.
   */
  private boolean isOwn(String canonical, String url) {
    return !canonical.isEmpty()
        && (platforms.sites().acrossHosts(canonical).equals(platforms.sites().acrossHosts(url))
            || canonical
                .substring(Hosts.pathStart(canonical))
                .equals(url.substring(Hosts.pathStart(url))));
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
