package linkshed.internal.pipeline.ingest.merge;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import linkshed.avro.Page;
import linkshed.avro.PageLanguage;
import linkshed.avro.PageLayout;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.records.PageOrigin;
import linkshed.internal.text.LanguageDetector;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.fs.Path;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * One read task's pages as they were read, in order. A collection stores their text only once, so
 * those of an earlier ingest are made again from its final pages and their {@link PageOrigin}s.
 */
final class ReadPages implements Closeable {
  private final List<RecordFile<?>> files = new ArrayList<>();
  private final Iterator<Page> pages;
  private final @Nullable Iterator<PageOrigin> origins;
  private final Iterator<PageLayout> layouts;
  private final Iterator<PageLanguage> languages;

  /** What the earlier ingest found for the latest page; null if that is of no use. */
  private @Nullable PageLayout layout;

  private String language = LanguageDetector.UNKNOWN;

  /** The earlier folder is that of the ingest stage which is being added to, if any is. */
  ReadPages(JobOutput read, @Nullable Path earlier, int task) throws IOException {
    RecordSet<Page> set = read.set(IngestOutput.PAGES, Page.class);
    if (earlier == null || set.hasPart(task)) {
      origins = null;
      layouts = Collections.emptyIterator();
      languages = Collections.emptyIterator();
    } else {
      set = new RecordSet<>(read.conf(), earlier, IngestOutput.PAGES, Page.class);
      origins = open(set.sibling(ReadSets.ORIGINS, PageOrigin.class), task);
      layouts = open(set.sibling(StoredPages.LAYOUTS, PageLayout.class), task);
      languages = open(set.sibling(StoredPages.LANGUAGES, PageLanguage.class), task);
    }
    pages = open(set, task);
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

  /** What leads back from the pages that were stored for a page to that page. */
  static PageOrigin origin(Page read, List<Page> stored) {
    PageOrigin origin =
        new PageOrigin(
            stored.size(), null, "", read.getCaptured(), new ArrayList<>(), new ArrayList<>());
    Page first = stored.isEmpty() ? null : stored.get(0);
    if (first == null
        || first.getLinks().size() != read.getLinks().size()
        || !first.getText().equals(read.getText())) {
      origin.setPage(read);
      return origin;
    }
    origin.setUrl(first.getUrl().equals(read.getUrl()) ? "" : read.getUrl());
    for (int link = 0; link < read.getLinks().size(); link++) {
      String target = read.getLinks().get(link).getTarget();
      if (!target.equals(first.getLinks().get(link).getTarget())) {
        origin.getLinks().add(link);
        origin.getTargets().add(target);
      }
    }
    return origin;
  }

  boolean hasNext() {
    return origins == null ? pages.hasNext() : origins.hasNext();
  }

  Page next() {
    if (origins == null) {
      return pages.next();
    }
    PageOrigin origin = origins.next();
    Page page = origin.getPage();
    layout = null;
    for (int i = 0; i < origin.getStored(); i++) {
      Page stored = pages.next();
      PageLayout storedLayout = layouts.next();
      String storedLanguage = languages.next().getCode();
      if (page == null) {
        page = restore(stored, origin);
        layout = storedLayout;
        language = storedLanguage;
      }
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

  /** The latest page's language, if an earlier ingest detected it in the same main text. */
  Optional<String> languageGiven(BitSet furniture) {
    return layout != null && BitSet.valueOf(layout.getFurniture()).equals(furniture)
        ? Optional.of(language)
        : Optional.empty();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(files);
  }
}
