package linkshed.internal.tools.export;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import linkshed.avro.Page;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.data.pages.PageParts;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.formats.input.Timestamps;
import linkshed.internal.formats.urls.Sites;
import org.apache.hadoop.conf.Configuration;

/** A row for each captured page, with its main text. */
record PageExport(StoredPages pages, Sites sites, long size) implements Export {
  static PageExport open(Configuration conf, OutputFolder folder) throws IOException {
    IngestOutput ingest = folder.read(IngestOutput.TYPE);
    if (ingest.pageCount() == 0) {
      throw new UsageException(
          folder.shown()
              + " has no pages, since its input held only links; ingest a crawl's WARC or ARC files");
    }
    // The graph keeps the user's own list of sites.
    Optional<GraphOutput> graph = folder.find(GraphOutput.TYPE);
    Sites sites =
        graph.isPresent() ? graph.get().nodeMapping().sites() : ingest.platforms().sites();
    return new PageExport(ingest.pages(Furniture.OPTION.get(conf)), sites, ingest.pageCount());
  }

  @Override
  public List<String> columns() {
    return List.of("url", "site", "captured", "language", "title", "text");
  }

  @Override
  public void forEach(RecordSet.Visitor<List<String>> rows) throws IOException {
    pages.forEachIn(0, pages.fileCount(), page -> rows.visit(row(page)));
  }

  private List<String> row(PageParts parts) {
    Page page = parts.page();
    return List.of(
        page.getUrl(),
        sites.of(page.getUrl()),
        page.getCaptured() == Timestamps.UNKNOWN
            ? ""
            : Instant.ofEpochMilli(page.getCaptured()).toString(),
        parts.language(),
        page.getTitle(),
        parts.content());
  }
}
