package linkshed.internal.data.pages;

import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linkshed.avro.Page;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.RecordSet;
import org.apache.hadoop.fs.FileStatus;

/** Reads stored pages at random. Threads may share it. */
public final class PageReader implements Closeable {
  private static final int OPEN_FILES = 32;

  private final RecordSet<Page> pages;
  private final List<FileStatus> files;
  private final Map<Integer, RecordFile<Page>> open = new LinkedHashMap<>(16, 0.75f, true);

  public PageReader(RecordSet<Page> pages) throws IOException {
    this.pages = pages;
    files = pages.parts();
  }

  public synchronized Page read(PageLocation location) throws IOException {
    RecordFile<Page> file = open.get(location.file());
    if (file == null) {
      if (open.size() == OPEN_FILES) {
        Iterator<RecordFile<Page>> oldest = open.values().iterator();
        oldest.next().close();
        oldest.remove();
      }
      file = new RecordFile<>(pages.conf(), files.get(location.file()).getPath(), Page.class);
      open.put(location.file(), file);
    }
    return file.at(location.position());
  }

  @Override
  public synchronized void close() throws IOException {
    for (RecordFile<Page> file : open.values()) {
      file.close();
    }
  }
}
