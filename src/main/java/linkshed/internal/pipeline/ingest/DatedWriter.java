package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linkshed.avro.CaptureKind;
import linkshed.avro.CaptureNote;
import linkshed.avro.LinkBatch;
import linkshed.avro.NameAlias;
import linkshed.avro.Page;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.input.Cadence;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.LinkBatchBuilder;
import linkshed.internal.formats.input.LinkTime;
import linkshed.internal.formats.input.Loss;
import linkshed.internal.formats.input.Timestamps;
import linkshed.internal.pipeline.ingest.merge.MergeCounter;
import linkshed.internal.pipeline.ingest.merge.ReadSets;
import linkshed.internal.records.Dated;
import linkshed.internal.records.Exchange;
import linkshed.internal.records.RangeTally;
import linkshed.internal.records.ReadPage;
import linkshed.internal.records.Redirect;
import linkshed.internal.records.RenderedText;
import org.apache.avro.specific.SpecificRecord;

/**
 * Writes what one read task finds for a timeline. Each record carries the range of periods that it
 * belongs to, and each range gets a tally of its size.
 */
final class DatedWriter extends ReadSink {
  static final String TALLIES = "tallies";

  private static final int BUFFERED_LINKS = 500_000;
  private static final int BUFFERED_BATCHES = 1000;
  private static final int BYTES_PER_LINK = 100;

  /**
   * A request or a rendered text is dated apart from its page, which may fall in another period.
   */
  private static final long REQUEST_SLACK = Duration.ofHours(1).toMillis();

  private final Cadence cadence;
  private final InputScope scope;
  private final Map<PeriodRange, LinkBatchBuilder> batches = new LinkedHashMap<>();
  private final Map<PeriodRange, RangeTally> tallies = new LinkedHashMap<>();
  private int bufferedLinks;
  private int ordinal;

  DatedWriter(InputScope scope, Cadence cadence, TaskOutput out) {
    super(scope.platforms(), out);
    this.scope = scope;
    this.cadence = cadence;
  }

  @Override
  void page(ReadPage read) throws IOException {
    Page page = read.getPage();
    capture(
        read.getNote(),
        read,
        page.getText().length() + (long) BYTES_PER_LINK * page.getLinks().size());
  }

  @Override
  public void note(CaptureNote note) throws IOException {
    if (note.getTargetTime() == Timestamps.ALWAYS) {
      write(PeriodRange.ALL, note, BYTES_PER_LINK, false);
    } else {
      capture(note, note, BYTES_PER_LINK);
    }
  }

  @Override
  public void redirect(Redirect redirect) throws IOException {
    int period = cadence.periodOf(redirect.getTime());
    write(new PeriodRange(period, period), redirect, BYTES_PER_LINK, false);
  }

  @Override
  public void renderedText(RenderedText text) throws IOException {
    PeriodRange range =
        new PeriodRange(
            cadence.periodOf(text.getTime() - REQUEST_SLACK), cadence.periodOf(text.getTime()));
    write(range, text, text.getText().length(), false);
  }

  @Override
  public void exchange(Exchange exchange) throws IOException {
    long slack = exchange.getRequest() ? REQUEST_SLACK : 0;
    write(
        new PeriodRange(
            cadence.periodOf(exchange.getTime() - slack),
            cadence.periodOf(exchange.getTime() + slack)),
        exchange,
        BYTES_PER_LINK,
        false);
  }

  @Override
  public LinkBatchBuilder batch() throws IOException {
    return batches(LinkTime.UNDATED).get(0);
  }

  @Override
  public List<LinkBatchBuilder> batches(LinkTime time) throws IOException {
    if (++bufferedLinks > BUFFERED_LINKS || batches.size() > BUFFERED_BATCHES) {
      flushLinks();
    }
    List<LinkBatchBuilder> found = new ArrayList<>();
    for (PeriodRange range : PeriodRange.of(time, scope, cadence)) {
      if (batches.containsKey(range) && batches.get(range).isFull()) {
        write(range, batches.remove(range).build());
      }
      found.add(batches.computeIfAbsent(range, absent -> new LinkBatchBuilder()));
    }
    return found;
  }

  @Override
  public void vertex(String id, String host) throws IOException {
    write(PeriodRange.ALL, new NameAlias(id, host, true), BYTES_PER_LINK, false);
    out.count(MergeCounter.VERTICES, 1);
  }

  /** A timeline shows no attributes. */
  @Override
  public void attributes(String node, Map<String, String> values) {}

  @Override
  void flush() throws IOException {
    flushLinks();
    for (RangeTally tally : tallies.values()) {
      out.emit(TALLIES, tally);
    }
  }

  private void capture(CaptureNote note, SpecificRecord content, long bytes) throws IOException {
    note.setTask(task);
    note.setOrdinal(ordinal);
    out.emit(ReadSets.NOTES, note);
    out.count(MergeCounter.REVISITS, note.getKind() == CaptureKind.REVISIT ? 1 : 0);
    boolean undated = note.getTime() == Timestamps.UNKNOWN;
    if (undated || !scope.covers(note.getTime())) {
      out.count(undated ? Loss.UNDATED_CAPTURES : Loss.OUTSIDE_PERIOD, 1);
      write(PeriodRange.NONE, content, 0, false);
    } else {
      int period = cadence.periodOf(note.getTime());
      write(
          new PeriodRange(period, period), content, bytes, note.getKind() != CaptureKind.REDIRECT);
    }
  }

  private void flushLinks() throws IOException {
    for (Map.Entry<PeriodRange, LinkBatchBuilder> batch : batches.entrySet()) {
      if (!batch.getValue().isEmpty()) {
        write(batch.getKey(), batch.getValue().build());
      }
    }
    batches.clear();
    bufferedLinks = 0;
  }

  private void write(PeriodRange range, LinkBatch batch) throws IOException {
    write(
        range,
        batch,
        batch.getNames().remaining() + (long) batch.getLinks().remaining(),
        !range.equals(PeriodRange.ALL));
  }

  private void write(PeriodRange range, SpecificRecord content, long bytes, boolean crawled)
      throws IOException {
    out.emit(ReadSets.DATED, new Dated(range.first(), range.last(), task, ordinal++, content));
    RangeTally tally =
        tallies.computeIfAbsent(
            range, absent -> new RangeTally(range.first(), range.last(), 0L, false));
    tally.setSize(tally.getSize() + bytes);
    tally.setCrawled(tally.getCrawled() || crawled);
  }
}
