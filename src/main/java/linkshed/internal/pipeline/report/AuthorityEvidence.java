package linkshed.internal.pipeline.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.avro.Score;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.records.SiteCitation;
import org.jspecify.annotations.Nullable;

/** Who cites the leading authorities, in all of the crawl and on any topic. */
record AuthorityEvidence(Map<String, Cited> byPage) {
  static final int AUTHORITIES = 20;

  /** Anchor text is counted among this many sites: those with the lowest keys, a random sample. */
  static final int QUOTED_SITES = 100;

  private static final int WORDINGS = 5;

  /** The votes for one page. */
  static final class Cited {
    private long sites;
    private long pages;
    private final AnchorCounts fromOthers = new AnchorCounts();
    private final AnchorCounts fromOwnSite = new AnchorCounts();
    private @Nullable SiteCitation last;

    /** Takes citations in the order of their sites. Several tasks may have met one site. */
    private void add(SiteCitation citation) {
      pages += citation.getPages();
      if (citation.getOwn()) {
        citation.getAnchors().forEach(fromOwnSite::add);
      } else if (last == null || last.getSite() != citation.getSite()) {
        last = citation;
        if (sites++ < QUOTED_SITES) {
          citation.getAnchors().stream().limit(1).forEach(fromOthers::add);
        }
      }
    }
  }

  static AuthorityEvidence gather(StageRun run, List<Score> best) throws IOException {
    List<Score> cited = best.stream().filter(page -> page.getAuthority() > 0).toList();
    if (cited.isEmpty()) {
      return new AuthorityEvidence(Map.of());
    }
    try (MergedRecords<SiteCitation> citations =
        CitationJob.run(run, cited).merged(CitationCounts.ORDER)) {
      return of(cited.stream().map(Score::getPage).toList(), citations);
    }
  }

  static AuthorityEvidence of(List<String> authorities, Iterator<SiteCitation> inOrder) {
    List<Cited> found = Stream.generate(Cited::new).limit(authorities.size()).toList();
    inOrder.forEachRemaining(citation -> found.get(citation.getAuthority()).add(citation));
    return new AuthorityEvidence(
        IntStream.range(0, found.size())
            .boxed()
            .collect(Collectors.toMap(authorities::get, found::get)));
  }

  /**
   * Adds to a page's entry in summary.json or the report. Its own site is quoted only when no other
   * cites it.
   */
  void addTo(ObjectNode json, String page) {
    Cited cited = byPage.get(page);
    if (cited != null) {
      ArrayNode words =
          json.put("citing_sites", cited.sites)
              .put("citing_pages", cited.pages)
              .putArray("cited_as");
      (cited.sites > 0 ? cited.fromOthers : cited.fromOwnSite)
          .commonest(WORDINGS)
          .forEach(
              wording ->
                  words.addObject().put("words", wording.text()).put("count", wording.count()));
    }
  }
}
