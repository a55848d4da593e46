package linkshed.internal.tools.export;

import java.io.IOException;
import java.util.List;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.data.names.ScoreOrder;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.Urls;
import linkshed.internal.math.selection.TopK;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** A row for each much-cited site that was never captured, the most cited first. */
record SeedExport(CrawlLinks links, OutputFolder folder, int leastCiters, int limit)
    implements Export {
  static final Option<Integer> LEAST_CITERS =
      Option.integer(
          "min-citers", 2, 1, Integer.MAX_VALUE, "For seeds: how many sites must cite one");
  static final Option<Integer> LIMIT =
      Option.integer("max-seeds", 1000, 1, 1_000_000, "For seeds: the most to write");

  static SeedExport open(Configuration conf, OutputFolder folder) throws IOException {
    return new SeedExport(
        CrawlLinks.open(conf, folder), folder, LEAST_CITERS.get(conf), LIMIT.get(conf));
  }

  @Override
  public List<String> columns() {
    return List.of("url", "site", "citing_sites", "votes_in", "authority");
  }

  @Override
  public long size() {
    return 0;
  }

  @Override
  public void forEach(RecordSet.Visitor<List<@Nullable Object>> rows) throws IOException {
    LeftOut leftOut = Exports.leftOutOf(folder);
    TopK<SiteSummary> best =
        new TopK<>(limit, ScoreOrder.by(site -> (double) site.citingSites, site -> site.site));
    SiteSummary.forEach(
        links,
        folder,
        site -> {
          // In an edge list, a site with links of its own was captured.
          if (site.pages + site.citedSites == 0
              && site.citingSites >= leastCiters
              && address(site) != null
              && !leftOut.contains(site.site)) {
            best.offer(site);
          }
        });
    for (SiteSummary site : best.inOrder()) {
      rows.visit(
          Export.row(address(site), site.site, site.citingSites, site.votesIn, site.authority));
    }
  }

  /**
   * The entry page, with the scheme and host that most links use. Null for a name that is no
   * address.
   */
  private static @Nullable String address(SiteSummary site) {
    String host = Hosts.ofAnyName(site.site);
    return host == null
        ? null
        : Urls.canonical(
            (site.origin.isEmpty() ? "https://" + host : site.origin)
                + site.site.substring(Hosts.pathStart(site.site)));
  }
}
