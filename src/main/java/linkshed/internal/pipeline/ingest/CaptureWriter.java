package linkshed.internal.pipeline.ingest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import linkshed.avro.CaptureKind;
import linkshed.avro.CaptureNote;
import linkshed.avro.LinkBatch;
import linkshed.avro.NameAlias;
import linkshed.avro.NodeAttributes;
import linkshed.avro.Page;
import linkshed.avro.ReadReceipt;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.input.InputScope;
import linkshed.internal.formats.input.LinkBatchBuilder;
import linkshed.internal.pipeline.ingest.furniture.PageHashes;
import linkshed.internal.pipeline.ingest.merge.Aliases;
import linkshed.internal.pipeline.ingest.merge.MergeCounter;
import linkshed.internal.pipeline.ingest.merge.ReadSets;
import linkshed.internal.pipeline.ingest.merge.WallJob;
import linkshed.internal.records.Exchange;
import linkshed.internal.records.ReadPage;
import linkshed.internal.records.Redirect;
import linkshed.internal.records.RenderedText;

/**
 * Writes what one read task finds, for {@link MergeJobs}. Its parts of all sets have the task's
 * number, and its {@link ReadReceipt} says which link batches came from pages.
 */
final class CaptureWriter extends ReadSink {
  private final Aliases aliases;
  private final InputScope scope;
  private final List<Integer> pageBatches = new ArrayList<>();
  private LinkBatchBuilder pageLinks = new LinkBatchBuilder();
  private LinkBatchBuilder edges = new LinkBatchBuilder();

  private int batches;
  private int pages;
  private long notes;
  private long vertices;

  CaptureWriter(InputScope scope, Aliases aliases, TaskOutput out) {
    super(scope.platforms(), out);
    this.scope = scope;
    this.aliases = aliases;
  }

  @Override
  void page(ReadPage read) throws IOException {
    Page page = read.getPage();
    read.getNote().setTask(task);
    read.getNote().setOrdinal(pages);
    read.getIdentity().setTask(task);
    read.getIdentity().setOrdinal(pages++);
    note(read.getNote());
    out.emit(IngestOutput.PAGES, page);
    out.emit(ReadSets.REFERENCES, read.getReferences());
    out.emit(PageHashes.SET, read.getOutline());
    out.emit(ReadSets.IDENTITIES, read.getIdentity());
    // Batch only the names, for the alias look-up; links are batched once the pages are final.
    // A page outside the period must not affect how nodes are spelt, unless a revisit copies it.
    if (scope.covers(page.getCaptured())) {
      pageLinks.node(page.getUrl());
      page.getLinks().forEach(link -> pageLinks.target(link.getTarget()));
    }
    if (pageLinks.isFull()) {
      flushPageLinks();
    }
  }

  @Override
  public void note(CaptureNote note) throws IOException {
    out.emit(ReadSets.NOTES, note);
    notes++;
    if (note.getKind() == CaptureKind.REVISIT) {
      out.count(MergeCounter.REVISITS, 1);
    }
  }

  @Override
  public void redirect(Redirect redirect) throws IOException {
    if (scope.covers(redirect.getTime()) && WallJob.concerns(redirect, platforms)) {
      out.emit(ReadSets.REDIRECTS, redirect);
      out.count(MergeCounter.REDIRECTS, 1);
    }
  }

  @Override
  public void renderedText(RenderedText text) throws IOException {
    out.emit(ReadSets.TEXTS, text);
    out.count(MergeCounter.TEXTS, 1);
  }

  @Override
  public void exchange(Exchange exchange) throws IOException {
    out.emit(ReadSets.EXCHANGES, exchange);
    if (exchange.getRequest()) {
      out.count(MergeCounter.OTHER_METHODS, 1);
    }
  }

  @Override
  public LinkBatchBuilder batch() throws IOException {
    if (edges.isFull()) {
      flushEdges();
    }
    return edges;
  }

  @Override
  public void vertex(String id, String host) throws IOException {
    out.emit(ReadSets.VERTICES, new NameAlias(id, host, true));
    vertices++;
  }

  @Override
  public void attributes(String node, Map<String, String> values) throws IOException {
    out.emit(IngestOutput.ATTRIBUTES, new NodeAttributes(node, values));
  }

  /** Takes an edge list's links that are in a batch already. */
  void links(LinkBatch batch) throws IOException {
    batches++;
    emit(batch, aliases == Aliases.MERGE);
  }

  @Override
  void flush() throws IOException {
    flushPageLinks();
    flushEdges();
    if (!pageBatches.isEmpty()) {
      out.emit(ReadSets.RECEIPTS, new ReadReceipt(task, pageBatches));
    }

    out.count(MergeCounter.NOTES, notes);
    out.count(MergeCounter.VERTICES, vertices);
  }

  private void flushPageLinks() throws IOException {
    // RewriteJob skips a task's pages unless they have a batch, so write one even if it is empty.
    if (!pageLinks.isEmpty() || (pages > 0 && pageBatches.isEmpty())) {
      pageBatches.add(batches++);
      emit(pageLinks.build(), aliases != Aliases.KEEP);
      pageLinks = new LinkBatchBuilder();
    }
  }

  private void flushEdges() throws IOException {
    if (!edges.isEmpty()) {
      links(edges.build());
      edges = new LinkBatchBuilder();
    }
  }

  private void emit(LinkBatch batch, boolean mergeable) throws IOException {
    out.emit(IngestOutput.LINKS, batch);
    out.count(MergeCounter.MERGEABLE_NAMES, mergeable ? batch.getNameCount() : 0);
  }
}
