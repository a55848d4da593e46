package linkshed.internal.data.pages;

import java.io.IOException;
import java.util.List;
import linkshed.avro.Page;
import linkshed.avro.PageLayout;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.job.Records;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/**
 * Pages with their layouts, read side by side. Where a folder has no layouts, as in format 1, all
 * is content.
 */
public record StoredPages(RecordSet<Page> pages, Furniture furniture) {
  public static final String PAGES = "pages";
  public static final String LAYOUTS = "layouts";

  private static final String KEY = "linkshed.task.stored-pages";

  /** In a task of a job that has been through {@link #share}. */
  public static StoredPages from(Configuration conf) {
    return new StoredPages(RecordSet.from(conf, KEY, Page.class), Furniture.from(conf));
  }

  /** Adds a page to a task's parts of both sets. */
  public static void emit(
      TaskInputOutputContext<?, ?, Text, AvroValue<SpecificRecord>> context, PageParts page)
      throws IOException, InterruptedException {
    Records.emit(context, PAGES, page.page());
    Records.emit(context, LAYOUTS, page.layout());
  }

  /**
   * Shares the files of pages among at most so many mappers, which should be {@link PageMapper}s.
   */
  public JobPlan share(JobPlan job, int maxTasks) throws IOException {
    int tasks = Math.min(maxTasks, pages.parts().size());
    return job.configure(plan -> handTo(plan.getConfiguration()))
        .set(KEY + ".tasks", tasks)
        .tasks(tasks);
  }

  public void handTo(Configuration conf) {
    conf.set(KEY, pages.toString());
    furniture.handTo(conf);
  }

  public boolean isEmpty() throws IOException {
    return pages.isEmpty();
  }

  /** Reads one task's run of files; outside a job, task 0 has them all. */
  public void forEach(int task, RecordSet.Visitor<PageParts> visitor)
      throws IOException, InterruptedException {
    List<FileStatus> files = pages.parts();
    long tasks = pages.conf().getInt(KEY + ".tasks", 1);
    List<FileStatus> layouts = Records.parts(pages.conf(), pages.folder(), LAYOUTS);
    for (long part = task * (long) files.size() / tasks;
        part < (task + 1L) * files.size() / tasks;
        part++) {
      try (RecordFile<Page> texts =
              new RecordFile<>(pages.conf(), files.get((int) part).getPath(), Page.class);
          RecordFile<PageLayout> marks =
              layouts.isEmpty()
                  ? null
                  : new RecordFile<>(
                      pages.conf(), layouts.get((int) part).getPath(), PageLayout.class)) {
        for (Page page : texts) {
          PageParts parts =
              marks == null ? PageParts.plain(page) : PageParts.of(page, marks.iterator().next());
          visitor.visit(furniture == Furniture.KEEP ? parts.undiscounted() : parts);
        }
      }
    }
  }
}
