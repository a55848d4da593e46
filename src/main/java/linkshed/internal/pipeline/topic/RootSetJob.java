package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.internal.data.index.Clause;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.Exclusions;
import linkshed.internal.data.index.IndexQuery;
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
    IndexQuery query = terms.resolve(index);
    Voters voters = Voters.of(index);
    QueryMatches matches = new QueryMatches(index, voters, query, rootSize);
    int[] pages = matches.pages();
    QueryResult result =
        new QueryResult(
            (long) index.pageCount(),
            0L,
            query.wanted().stream().map(Clause::stems).toList(),
            matches.missingTerms(),
            query.stopWords(),
            List.of(),
            List.of(),
            new ArrayList<>(),
            new ArrayList<>());
    if (pages.length == 0) {
      return result;
    }
    DevotedSites sites = new DevotedSites(index, matches, Math.max(SITES, rootSize));
    Exclusions exclusions = new Exclusions(index, query);
    boolean nodesAreSites = index.nodeMapping().level() != Level.PAGE;
    List<RootMatch> best =
        nodesAreSites
            ? sites.all().stream()
                .map(site -> new RootMatch(site.matches().site(), site.matches().coverage()))
                .toList()
            : matches.bestByBm25().stream()
                .map(page -> new RootMatch(page.url(), page.coverage()))
                .toList();
    for (RootMatch root : best) {
      if (result.getRoots().size() < rootSize && !exclusions.contains(root.getNode())) {
        result.getRoots().add(root);
      }
    }
    List<AuthorityCandidate> candidates = new ArrayList<>();
    for (AuthorityCandidate candidate :
        AuthorityCandidates.find(index, voters, query, matches, sites)) {
      if (!exclusions.contains(candidate.getNode())) {
        candidates.add(candidate);
      }
    }
    Priors.of(candidates, candidate -> candidate.getCaptured() ? 1 : 0, Priors::votes)
        .forEach(prior -> result.getCandidates().add(prior.candidate()));
    result.setMatchingNodes(nodesAreSites ? matches.sites().size() : pages.length);
    result.setRelatedTerms(terms.findRelated(index, query, pages));
    result.setRelatedWords(RelatedTerms.asWritten(index, query, result.getRelatedTerms()));
    return result;
  }
}
