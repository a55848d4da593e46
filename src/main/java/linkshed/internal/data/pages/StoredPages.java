package linkshed.internal.data.pages;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import linkshed.avro.Page;
import linkshed.avro.PageLanguage;
import linkshed.avro.PageLayout;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.text.LanguageDetector;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/**
 * The stored pages, with the layouts that mark their furniture. Where a folder has no layouts, as
 * in format 1, all is content.
 */
public record StoredPages(RecordSet<Page> pages, Furniture furniture, LeftOut leftOut) {
  public static final String PAGES = "pages";
  public static final String LAYOUTS = "layouts";
  public static final String LANGUAGES = "languages";

  public StoredPages(RecordSet<Page> pages, Furniture furniture) {
    this(pages, furniture, LeftOut.NONE);
  }

  /** Adds a page to a task's parts of the three sets. */
  public static void emit(TaskOutput out, PageParts page) throws IOException {
    out.emit(PAGES, page.page());
    out.emit(LAYOUTS, page.layout());
    out.emit(LANGUAGES, new PageLanguage(page.language()));
  }

  public boolean isEmpty() throws IOException {
    return pages.isEmpty();
  }

  public void forEach(RecordSet.Visitor<PageParts> visitor) throws IOException {
    forEachIn(0, fileCount(), visitor);
  }

  public int fileCount() throws IOException {
    return pages.parts().size();
  }

  /** Gives a job a {@link PageMapper} for each file of pages. */
  public <P extends Record> JobPlan<P> eachFile(JobPlan<P> job) throws IOException {
    return job.tasks(fileCount()).size(pages.bytes());
  }

  /** Reads the pages of the files from one number up to another. */
  public void forEachIn(int fromFile, int toFile, RecordSet.Visitor<PageParts> visitor)
      throws IOException {
    forEachLocated(fromFile, toFile, page -> visitor.visit(page.parts()));
  }

  /** A page, and where a {@link PageReader} finds it again. */
  public record Located(PageParts parts, PageLocation location) {}

  public void forEachLocated(int fromFile, int toFile, RecordSet.Visitor<Located> visitor)
      throws IOException {
    List<FileStatus> files = pages.parts();
    List<FileStatus> layoutFiles = pages.sibling(LAYOUTS, PageLayout.class).parts();
    List<FileStatus> languageFiles = pages.sibling(LANGUAGES, PageLanguage.class).parts();
    // Folders of formats 1 and 2 hold no languages.
    LanguageDetector detector = languageFiles.isEmpty() ? new LanguageDetector() : null;
    for (int part = fromFile; part < toFile; part++) {
      try (RecordFile<Page> texts =
              new RecordFile<>(pages.conf(), files.get(part).getPath(), Page.class);
          RecordFile<PageLayout> layouts = openIfThere(layoutFiles, part, PageLayout.class);
          RecordFile<PageLanguage> languages =
              openIfThere(languageFiles, part, PageLanguage.class)) {
        int file = part;
        texts.forEachWithPosition(
            (page, position) -> {
              PageParts parts =
                  layouts == null
                      ? PageParts.plain(page)
                      : PageParts.of(page, layouts.iterator().next());
              parts =
                  languages != null
                      ? parts.inLanguage(languages.iterator().next().getCode())
                      : parts.detectLanguage(Objects.requireNonNull(detector), "");
              if (!leftOut.contains(page.getUrl())) {
                visitor.visit(
                    new Located(
                        furniture == Furniture.KEEP ? parts.undiscounted() : parts,
                        new PageLocation(file, position)));
              }
            });
      }
    }
  }

  private <T extends SpecificRecord> @Nullable RecordFile<T> openIfThere(
      List<FileStatus> files, int part, Class<T> type) throws IOException {
    return files.isEmpty() ? null : new RecordFile<>(pages.conf(), files.get(part).getPath(), type);
  }
}
