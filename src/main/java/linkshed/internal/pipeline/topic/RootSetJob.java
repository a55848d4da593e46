package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.List;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.StoredIndex;
import linkshed.internal.data.names.Level;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.records.AuthorityCandidate;
import linkshed.internal.records.QueryResult;
import linkshed.internal.records.RootMatch;

/**
 * Searches the index for a query's root set, in one task.
 *
 * <ol>
 *   <li>Score every page that has a query term by BM25.
 *   <li>Take the best pages as the root set, or the most devoted sites where nodes are sites.
 *   <li>Gather the focused ranker's {@link AuthorityCandidates}, best first.
 *   <li>Find the fuzzy ranker's {@link RelatedTerms}, unless the user listed them.
 * </ol>
 */
final class RootSetJob {
  private static final String RESULT = "survey";

  /** How many sites get a devotion score, unless the root set needs more. */
  private static final int SITES = 1000;

  record Parameters(StoredIndex index, TopicTerms terms, int rootSize) {}

  private RootSetJob() {}

  static QueryResult run(StageRun run, Parameters parameters) throws IOException {
    return run.job("survey", parameters)
        .map(RootSetMapper.class)
        .run()
        .set(RESULT, QueryResult.class)
        .first(0);
  }

  static final class RootSetMapper extends SingleTaskMapper<Parameters> {
    @Override
    protected void map(Parameters parameters, TaskOutput out) throws IOException {
      try (CrawlIndex index = parameters.index.open()) {
        out.emit(RESULT, search(index, parameters.terms, parameters.rootSize));
      }
    }
  }

  private static QueryResult search(CrawlIndex index, TopicTerms terms, int rootSize)
      throws IOException {
    Voters voters = Voters.of(index);
    QueryMatches matches = new QueryMatches(index, voters, terms.query(), rootSize);
    int[] pages = matches.pages();
    if (pages.length == 0) {
      return new QueryResult(
          (long) index.pageCount(), 0L, terms.query(), List.of(), List.of(), List.of());
    }
    DevotedSites sites = new DevotedSites(index, matches, Math.max(SITES, rootSize));
    boolean nodesAreSites = index.nodeMapping().level() != Level.PAGE;
    List<RootMatch> roots =
        nodesAreSites
            ? sites.all().stream()
                .limit(rootSize)
                .map(site -> new RootMatch(site.matches().site(), site.matches().coverage()))
                .toList()
            : matches.bestByBm25().stream()
                .map(page -> new RootMatch(page.url(), page.coverage()))
                .toList();
    List<AuthorityCandidate> candidates =
        Priors.of(
                AuthorityCandidates.find(index, voters, terms.query(), matches, sites),
                candidate -> candidate.getCaptured() ? 1 : 0,
                Priors::votes)
            .stream()
            .map(Priors.Prior::candidate)
            .toList();
    List<String> related =
        terms.relatedToFind() == 0
            ? terms.related()
            : RelatedTerms.find(index, terms.query(), pages, terms.relatedToFind());
    return new QueryResult(
        (long) index.pageCount(),
        (long) (nodesAreSites ? matches.sites().size() : pages.length),
        matches.missingTerms(),
        related,
        roots,
        candidates);
  }
}
