package linkshed.internal.tools.export;

import java.io.IOException;
import java.util.List;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.OutputFolder;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** A row for each link, with repeats. */
record LinkExport(CrawlLinks links) implements Export {
  static LinkExport open(Configuration conf, OutputFolder folder) throws IOException {
    return new LinkExport(CrawlLinks.open(conf, folder));
  }

  @Override
  public List<String> columns() {
    return List.of(
        "source", "target", "anchor", "captured", "vote", "count", "source_site", "target_site");
  }

  @Override
  public long size() {
    return links.crawl().linkCount();
  }

  @Override
  public void forEach(RecordSet.Visitor<List<@Nullable Object>> rows) throws IOException {
    links.forEach(
        page -> {},
        link ->
            rows.visit(
                Export.row(
                    link.source(),
                    link.target(),
                    link.anchor(),
                    Export.time(link.captured()),
                    link.vote(),
                    link.count(),
                    link.sourceSite(),
                    link.targetSite())));
  }
}
