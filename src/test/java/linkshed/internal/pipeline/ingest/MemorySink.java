package linkshed.internal.pipeline.ingest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import linkshed.avro.CaptureNote;
import linkshed.avro.Page;
import linkshed.avro.PieceSpan;
import linkshed.internal.formats.input.InputSink;
import linkshed.internal.formats.input.LinkBatchBuilder;
import linkshed.internal.formats.input.PageMarkup;
import linkshed.internal.formats.input.Segments;
import linkshed.internal.records.Exchange;
import linkshed.internal.records.Redirect;
import linkshed.internal.records.RenderedText;
import linkshed.internal.records.ThinPage;

/**
 * Keeps the pages' URLs and the listed links, for tests that read too many files to start a mapper
 * for each.
 */
final class MemorySink implements InputSink {
  private final List<String> urls = new ArrayList<>();
  private final Segments segments = new Segments();
  private final LinkBatchBuilder batch = new LinkBatchBuilder();

  List<String> urls() {
    return urls;
  }

  @Override
  public void page(CaptureNote note, Page page, PageMarkup markup, ThinPage thin) {
    urls.add(page.getUrl());
  }

  @Override
  public void note(CaptureNote note) {}

  @Override
  public void redirect(Redirect redirect) {}

  @Override
  public void renderedText(RenderedText text) {}

  @Override
  public void exchange(Exchange exchange) {}

  @Override
  public Segments segments() {
    return segments;
  }

  @Override
  public LinkBatchBuilder batch() {
    return batch;
  }

  @Override
  public void vertex(String id, String host) {}

  @Override
  public void attributes(String node, Map<String, String> values) {}

  @Override
  public void span(PieceSpan span) {}

  @Override
  public void progress() {}
}
