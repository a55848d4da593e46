package linkshed.internal.tools.export;

import java.io.IOException;
import java.util.List;
import linkshed.avro.Page;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.data.pages.PageParts;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.formats.urls.Sites;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** A row for each captured page, with its main text. */
record PageExport(StoredPages pages, Sites sites, long size) implements Export {
  static PageExport open(Configuration conf, OutputFolder folder) throws IOException {
    IngestOutput ingest = folder.read(IngestOutput.TYPE);
    if (ingest.pageCount() == 0) {
      throw new UsageException(
          folder.shown()
              + " has no pages, since its input held only links; ingest a crawl's WARC or ARC files");
    }
    return new PageExport(
        ingest.pages(Furniture.OPTION.get(conf)), Exports.sitesOf(folder), ingest.pageCount());
  }

  @Override
  public List<String> columns() {
    return List.of("url", "site", "captured", "language", "title", "text");
  }

  @Override
  public void forEach(RecordSet.Visitor<List<@Nullable Object>> rows) throws IOException {
    pages.forEachIn(0, pages.fileCount(), page -> rows.visit(row(page)));
  }

  private List<@Nullable Object> row(PageParts parts) {
    Page page = parts.page();
    return Export.row(
        page.getUrl(),
        sites.of(page.getUrl()),
        Export.time(page.getCaptured()),
        parts.language(),
        page.getTitle(),
        parts.content());
  }
}
