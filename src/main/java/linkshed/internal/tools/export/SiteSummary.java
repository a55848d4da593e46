package linkshed.internal.tools.export;

import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import linkshed.avro.Score;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.OutputFolder;
import linkshed.internal.formats.input.Timestamps;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.formats.urls.Sites;
import org.jspecify.annotations.Nullable;

/** What a collection, and any answer in its folder, show of one site. */
final class SiteSummary {
  /** The kinds of evidence, each of which is a key's second part. */
  private enum Kind {
    /** Then the day. */
    CAPTURED,
    /** Then the other site. */
    CITED_BY,
    CITES,
    /** Then the scheme and host that a link used. */
    LINKED_AT,
    /** Then a node's place in the ranking, its authority and its community. */
    RANKED,
    LINKING
  }

  final String site;
  long pages;
  String firstCapture = "";
  String lastCapture = "";
  long citingSites;
  long citedSites;
  long votesIn;
  long votesOut;
  @Nullable Double authority;
  @Nullable Integer community;

  /** The commonest scheme and host in links to it; empty if none is a web address. */
  String origin = "";

  private long originLinks;
  private String[] lastKey = {};
  private long keyCount;

  private SiteSummary(String site) {
    this.site = site;
  }

  /**
   * Visits every site, by name, in bounded memory. The links of what is left out are not counted.
   */
  static void forEach(CrawlLinks links, OutputFolder folder, RecordSet.Visitor<SiteSummary> visitor)
      throws IOException {
    LeftOut leftOut = Exports.leftOutOf(folder);
    try (SortedCounts counts = new SortedCounts()) {
      links.forEach(
          page ->
              counts.add(
                  1,
                  links.sites().of(page.getUrl()),
                  Kind.CAPTURED.name(),
                  page.getCaptured() == Timestamps.UNKNOWN
                      ? ""
                      : Timestamps.day(page.getCaptured())),
          link -> count(link, leftOut, counts));
      addRanking(folder, links.sites(), counts);
      SiteSummary[] open = new SiteSummary[1];
      counts.forEach(
          (key, count) -> {
            if (open[0] != null && !open[0].site.equals(key[0])) {
              visitor.visit(open[0]);
              open[0] = null;
            }
            open[0] = open[0] == null ? new SiteSummary(key[0]) : open[0];
            open[0].add(key, count);
          });
      if (open[0] != null) {
        visitor.visit(open[0]);
      }
    }
  }

  private static void count(CrawlLinks.Link link, LeftOut leftOut, SortedCounts counts)
      throws IOException {
    if (link.captured() == Timestamps.UNKNOWN) {
      counts.add(1, link.sourceSite(), Kind.LINKING.name());
    }
    if (link.sourceSite().equals(link.targetSite())) {
      return;
    }
    String target = link.target();
    counts.add(
        1,
        link.targetSite(),
        Kind.LINKED_AT.name(),
        Hosts.ofUrl(target) == null ? "" : target.substring(0, Hosts.pathStart(target)));
    if (link.vote() && !leftOut.contains(link.source())) {
      counts.add(link.count(), link.targetSite(), Kind.CITED_BY.name(), link.sourceSite());
      counts.add(link.count(), link.sourceSite(), Kind.CITES.name(), link.targetSite());
    }
  }

  private static void addRanking(OutputFolder folder, Sites sites, SortedCounts counts)
      throws IOException {
    Optional<RankOutput> ranking = folder.find(RankOutput.TYPE);
    if (ranking.isEmpty()) {
      return;
    }
    CommunityCatalogue catalogue = CommunityCatalogue.readIfThere(folder);
    try (MergedRecords<Score> scores = ranking.get().bestFirst()) {
      for (int place = 0; scores.hasNext(); place++) {
        Score score = scores.next();
        counts.add(
            1,
            sites.of(score.getPage()),
            Kind.RANKED.name(),
            HexFormat.of().toHexDigits(place),
            Double.toString(score.getAuthority()),
            Integer.toString(catalogue.home(catalogue.memberships().of(score.getPage()))));
      }
    }
  }

  private void add(String[] key, long count) {
    boolean isNew = !Arrays.equals(key, lastKey);
    lastKey = key;
    keyCount = (isNew ? 0 : keyCount) + count;
    switch (Kind.valueOf(key[1])) {
      case CAPTURED -> {
        pages += count;
        firstCapture = firstCapture.isEmpty() ? key[2] : firstCapture;
        lastCapture = key[2];
      }
      case CITED_BY -> {
        citingSites += isNew ? 1 : 0;
        votesIn += count;
      }
      case CITES -> {
        citedSites += isNew ? 1 : 0;
        votesOut += count;
      }
      case LINKED_AT -> {
        origin = keyCount >= originLinks ? key[2] : origin;
        originLinks = Math.max(originLinks, keyCount);
      }
      case RANKED -> {
        authority = authority == null ? Double.valueOf(key[3]) : authority;
        community = community == null && !key[4].equals("0") ? Integer.valueOf(key[4]) : community;
      }
      case LINKING -> {}
    }
  }
}
