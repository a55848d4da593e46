package linkshed.internal.data.index;

import java.io.IOException;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.data.names.NodeMapping;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Where a crawl's index lies, for a task to open. */
public record StoredIndex(Configuration conf, Path shards, NodeMapping mapping, LeftOut leftOut) {
  public CrawlIndex open() throws IOException {
    return new CrawlIndex(PageIndex.open(conf, shards), mapping).without(leftOut);
  }
}
