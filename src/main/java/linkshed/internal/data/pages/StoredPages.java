package linkshed.internal.data.pages;

import java.io.IOException;
import java.util.List;
import linkshed.avro.Page;
import linkshed.avro.PageLayout;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.task.TaskOutput;
import org.apache.hadoop.fs.FileStatus;

/**
 * The stored pages, with the layouts that mark their furniture. Where a folder has no layouts, as
 * in format 1, all is content.
 */
public record StoredPages(RecordSet<Page> pages, Furniture furniture) {
  public static final String PAGES = "pages";
  public static final String LAYOUTS = "layouts";

  /** Adds a page to a task's parts of both sets. */
  public static void emit(TaskOutput out, PageParts page) throws IOException {
    out.emit(PAGES, page.page());
    out.emit(LAYOUTS, page.layout());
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
    return job.tasks(fileCount());
  }

  /** Reads the pages of the files from one number up to another. */
  public void forEachIn(int fromFile, int toFile, RecordSet.Visitor<PageParts> visitor)
      throws IOException {
    List<FileStatus> files = pages.parts();
    List<FileStatus> layouts = pages.sibling(LAYOUTS, PageLayout.class).parts();
    for (int part = fromFile; part < toFile; part++) {
      try (RecordFile<Page> texts =
              new RecordFile<>(pages.conf(), files.get(part).getPath(), Page.class);
          RecordFile<PageLayout> marks =
              layouts.isEmpty()
                  ? null
                  : new RecordFile<>(pages.conf(), layouts.get(part).getPath(), PageLayout.class)) {
        for (Page page : texts) {
          PageParts parts =
              marks == null ? PageParts.plain(page) : PageParts.of(page, marks.iterator().next());
          visitor.visit(furniture == Furniture.KEEP ? parts.undiscounted() : parts);
        }
      }
    }
  }
}
