package linkshed.internal.pipeline.ingest.merge;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import linkshed.avro.LinkBatch;
import linkshed.avro.Page;
import linkshed.avro.PageLanguage;
import linkshed.avro.PageLayout;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.RecordRelay;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.records.CapturedUrl;
import linkshed.internal.records.PageOrigin;
import org.apache.avro.specific.SpecificRecord;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one read task of an earlier ingest. A collection stores their text only once, so a
 * page as it was read is made again from the final one and its {@link PageOrigin}. One that would
 * come out as before can be carried over instead, without being decoded.
 */
final class EarlierPages implements ReadPages {
  /** What is known of a page that was read, and of each that was stored for it. */
  record Entry(PageOrigin origin, List<Stored> stored) {}

  /** The small records that are stored beside a page. */
  record Stored(CapturedUrl url, PageLayout layout, PageLanguage language) {}

  private final List<Closeable> files = new ArrayList<>();
  private final TaskOutput out;
  private final RecordRelay<Page> pages;
  private final RecordRelay<Page> spares;
  private final Iterator<PageOrigin> origins;
  private final Iterator<CapturedUrl> urls;
  private final Iterator<PageLayout> layouts;
  private final Iterator<PageLanguage> languages;
  private final Iterator<LinkBatch> batches;
  private @Nullable Entry upcoming;

  /** The stored page that has the latest page's text, if any has. */
  private @Nullable Stored latest;

  EarlierPages(RecordSet<Page> set, int task, TaskOutput out) throws IOException {
    this.out = out;
    pages = new RecordRelay<>(set, task, out);
    spares = new RecordRelay<>(set.sibling(ReadSets.SPARE_PAGES, Page.class), task, out);
    files.addAll(List.of(pages, spares));
    origins = open(set.sibling(ReadSets.ORIGINS, PageOrigin.class), task);
    urls = open(set.sibling(IngestOutput.CAPTURES, CapturedUrl.class), task);
    layouts = open(set.sibling(StoredPages.LAYOUTS, PageLayout.class), task);
    languages = open(set.sibling(StoredPages.LANGUAGES, PageLanguage.class), task);
    batches = open(set.sibling(IngestOutput.LINKS, LinkBatch.class), task);
  }

  private <T extends SpecificRecord> Iterator<T> open(RecordSet<T> set, int task)
      throws IOException {
    if (!set.hasPart(task)) {
      return Collections.emptyIterator();
    }
    RecordFile<T> file = set.open(task);
    files.add(file);
    return file.iterator();
  }

  /** Writes what leads back from the pages that were stored for a page to that page. */
  static void writeOrigin(Page read, List<Page> stored, long decisions, TaskOutput out)
      throws IOException {
    Page first = stored.isEmpty() ? null : stored.get(0);
    PageOrigin origin =
        new PageOrigin(
            stored.size(),
            false,
            decisions,
            "",
            read.getCaptured(),
            new ArrayList<>(),
            new ArrayList<>());
    if (first == null
        || first.getLinks().size() != read.getLinks().size()
        || !first.getText().equals(read.getText())) {
      origin.setSpare(true);
      out.emit(ReadSets.SPARE_PAGES, read);
    } else {
      origin.setUrl(first.getUrl().equals(read.getUrl()) ? "" : read.getUrl());
      for (int link = 0; link < read.getLinks().size(); link++) {
        String target = read.getLinks().get(link).getTarget();
        if (!target.equals(first.getLinks().get(link).getTarget())) {
          origin.getLinks().add(link);
          origin.getTargets().add(target);
        }
      }
    }
    out.emit(ReadSets.ORIGINS, origin);
  }

  /** The final link batches, which have the stored pages' links in order. */
  Iterator<LinkBatch> batches() {
    return batches;
  }

  /** Describes the page that {@link #next} or {@link #carryOver} will take. */
  Entry peek() {
    if (upcoming == null) {
      PageOrigin origin = origins.next();
      List<Stored> stored = new ArrayList<>();
      while (stored.size() < origin.getStored()) {
        stored.add(new Stored(urls.next(), layouts.next(), languages.next()));
      }
      upcoming = new Entry(origin, stored);
    }
    return upcoming;
  }

  private Entry take() {
    Entry entry = peek();
    upcoming = null;
    return entry;
  }

  /** Writes all that was written for the next page, but for its link batch. */
  void carryOver() throws IOException {
    Entry entry = take();
    out.emit(ReadSets.ORIGINS, entry.origin);
    if (entry.origin.getSpare()) {
      spares.pass();
    }
    for (Stored stored : entry.stored) {
      pages.pass();
      out.count(MergeCounter.CARRIED_PAGES, 1);
      out.emit(IngestOutput.CAPTURES, stored.url);
      out.emit(StoredPages.LAYOUTS, stored.layout);
      out.emit(StoredPages.LANGUAGES, stored.language);
    }
  }

  @Override
  public Page next() throws IOException {
    Entry entry = take();
    // The caller may add to either set.
    pages.flush();
    spares.flush();
    boolean spare = entry.origin.getSpare();
    latest = spare ? null : entry.stored.get(0);
    Page page = spare ? spares.take() : restore(pages.take(), entry.origin);
    for (int copy = spare ? 0 : 1; copy < entry.stored.size(); copy++) {
      pages.take();
    }
    return page;
  }

  private static Page restore(Page stored, PageOrigin origin) {
    stored.setUrl(origin.getUrl().isEmpty() ? stored.getUrl() : origin.getUrl());
    stored.setCaptured(origin.getCaptured());
    for (int i = 0; i < origin.getLinks().size(); i++) {
      stored.getLinks().get(origin.getLinks().get(i)).setTarget(origin.getTargets().get(i));
    }
    return stored;
  }

  @Override
  public Optional<String> languageGiven(BitSet furniture) {
    return latest != null && BitSet.valueOf(latest.layout.getFurniture()).equals(furniture)
        ? Optional.of(latest.language.getCode())
        : Optional.empty();
  }

  /** Call it after the last page, if pages may have been carried over. */
  void finish() throws IOException {
    pages.finish();
    spares.finish();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(files);
  }
}
