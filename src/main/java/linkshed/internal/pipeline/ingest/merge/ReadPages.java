package linkshed.internal.pipeline.ingest.merge;

import java.io.Closeable;
import java.io.IOException;
import java.util.BitSet;
import java.util.Optional;
import linkshed.avro.Page;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.task.TaskOutput;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** One read task's pages as they were read, in order. */
interface ReadPages extends Closeable {
  /** The earlier folder is that of the ingest stage which is being added to, if any is. */
  static ReadPages open(JobOutput read, @Nullable Path earlier, int task, TaskOutput out)
      throws IOException {
    RecordSet<Page> set = read.set(IngestOutput.PAGES, Page.class);
    if (earlier != null && !set.hasPart(task)) {
      return new EarlierPages(
          new RecordSet<>(read.conf(), earlier, IngestOutput.PAGES, Page.class), task, out);
    }
    RecordFile<Page> file = set.open(task);
    return new ReadPages() {
      @Override
      public Page next() {
        return file.iterator().next();
      }

      @Override
      public void close() throws IOException {
        file.close();
      }
    };
  }

  Page next() throws IOException;

  /** The latest page's language, if an earlier ingest detected it in the same main text. */
  default Optional<String> languageGiven(BitSet furniture) {
    return Optional.empty();
  }
}
