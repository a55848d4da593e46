package linkshed.internal.tools.export;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.ReportOutput;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.data.tags.Tags;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.OutputFolder;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A row for each site that was captured or linked to, with its place in the folder's answer and its
 * tags.
 */
record SiteExport(CrawlLinks links, OutputFolder folder, Tags tags) implements Export {
  private static final List<String> COLUMNS =
      List.of(
          "site",
          "captured_pages",
          "first_capture",
          "last_capture",
          "citing_sites",
          "cited_sites",
          "votes_in",
          "votes_out",
          "authority",
          "community",
          "left_out");

  static SiteExport open(Configuration conf, OutputFolder folder) throws IOException {
    return new SiteExport(
        CrawlLinks.open(conf, folder),
        folder,
        new Tags(conf, tagsFile(conf, folder), folder.read(GraphOutput.TYPE)));
  }

  /** The file that is given, or else the report's, or else the workbench's. */
  private static Optional<Path> tagsFile(Configuration conf, OutputFolder folder)
      throws IOException {
    if (Tags.OPTION.isSet(conf)) {
      return Tags.OPTION.find(conf);
    }
    Path file =
        folder
            .find(ReportOutput.TYPE)
            .flatMap(report -> report.result().findSetting(Tags.OPTION))
            .orElse(new Path(folder.path(), Tags.OF_WORKBENCH));
    return file.getFileSystem(conf).exists(file) ? Optional.of(file) : Optional.empty();
  }

  @Override
  public List<String> columns() {
    return Stream.concat(
            COLUMNS.stream(),
            tags.names().stream()
                .map(
                    name -> COLUMNS.contains(name.toLowerCase(Locale.ROOT)) ? "tag_" + name : name))
        .toList();
  }

  @Override
  public long size() {
    return 0;
  }

  @Override
  public void forEach(RecordSet.Visitor<List<@Nullable Object>> rows) throws IOException {
    LeftOut leftOut = Exports.leftOutOf(folder);
    SiteSummary.forEach(
        links,
        folder,
        site -> {
          List<@Nullable Object> row =
              new ArrayList<>(
                  Export.row(
                      site.site,
                      site.pages,
                      site.firstCapture,
                      site.lastCapture,
                      site.citingSites,
                      site.citedSites,
                      site.votesIn,
                      site.votesOut,
                      site.authority,
                      site.community,
                      leftOut.contains(site.site)));
          row.addAll(Arrays.asList(tags.of(site.site)));
          rows.visit(row);
        });
  }
}
