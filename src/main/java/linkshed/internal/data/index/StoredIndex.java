package linkshed.internal.data.index;

import java.io.IOException;
import linkshed.avro.Page;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.PageReader;
import linkshed.internal.engine.job.RecordSet;
import org.apache.hadoop.fs.Path;

/** Where a crawl's index lies, for a task to open. */
public record StoredIndex(
    Path shards, RecordSet<Page> pages, NodeMapping mapping, LeftOut leftOut) {
  public CrawlIndex open() throws IOException {
    PageReader stored = new PageReader(pages);
    return new CrawlIndex(PageIndex.open(pages.conf(), shards), stored, mapping).without(leftOut);
  }
}
