package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.index.Clause;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.Exclusions;
import linkshed.internal.data.index.IndexQuery;
import linkshed.internal.data.index.StoredIndex;
import linkshed.internal.data.names.Level;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.HelperThread;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.ranking.FocusedModel;
import linkshed.internal.pipeline.topic.focus.Priors;
import linkshed.internal.pipeline.topic.focus.QueryMatches;
import linkshed.internal.pipeline.topic.focus.TopicEvidence;
import linkshed.internal.records.AuthorityCandidate;
import linkshed.internal.records.QueryResult;

/**
 * Searches the index for a query, in one task.
 *
 * <ol>
 *   <li>Score every page that has a query term by BM25.
 *   <li>Read the best for their {@link TopicEvidence}, and work out the focused ranker's {@link
 *       Priors}.
 *   <li>Find the fuzzy ranker's {@link RelatedTerms}, unless the user listed them.
 * </ol>
 */
final class RootSetJob {
  record Parameters(StoredIndex index, TopicTerms terms, int rootSize) {}

  private RootSetJob() {}

  /** Runs the job and makes its one record part of the stage's output. */
  static RecordSet<QueryResult> run(StageRun run, Parameters parameters) throws IOException {
    JobOutput output = run.job("survey", parameters).map(RootSetMapper.class).run();
    run.keep(output, TopicOutput.SURVEY);
    return output.set(TopicOutput.SURVEY, QueryResult.class);
  }

  static final class RootSetMapper extends SingleTaskMapper<Parameters> {
    @Override
    protected void map(Parameters parameters, TaskOutput out) throws IOException {
      try (CrawlIndex index = parameters.index.open()) {
        out.emit(TopicOutput.SURVEY, search(index, parameters.terms, parameters.rootSize));
      }
    }
  }

  private static QueryResult search(CrawlIndex index, TopicTerms terms, int rootSize)
      throws IOException {
    IndexQuery query = terms.resolve(index);
    QueryMatches matches = new QueryMatches(index, query, rootSize);
    int[] pages = matches.pages();
    QueryResult result =
        new QueryResult(
            (long) index.pageCount(),
            (long)
                (index.nodeMapping().level() == Level.PAGE ? pages.length : matches.sites().size()),
            query.wanted().stream().map(Clause::stems).toList(),
            matches.missingTerms(),
            query.stopWords(),
            List.of(),
            List.of(),
            new ArrayList<>(),
            List.of(),
            new ArrayList<>(),
            Map.of());
    if (pages.length == 0) {
      return result;
    }
    Exclusions exclusions = new Exclusions(index, query);
    for (String node :
        matches.bestByBm25().stream()
            .map(page -> index.nodeMapping().nodeOf(page.url()))
            .distinct()
            .toList()) {
      if (!exclusions.contains(node)) {
        result.getBestMatches().add(node);
      }
    }
    try (HelperThread<QueryResult> related =
        HelperThread.start(() -> relate(index, terms, pages, result))) {
      TopicEvidence evidence = new TopicEvidence(index, query, matches, FocusedModel.DEFAULT);
      List<AuthorityCandidate> candidates = Priors.of(evidence, FocusedModel.DEFAULT);
      related.join().setCommonStems(evidence.commonStems());
      result.setRelevantPages(evidence.relevantPages());
      for (AuthorityCandidate candidate : candidates) {
        if (!exclusions.contains(candidate.getNode())) {
          result.getCandidates().add(candidate);
        }
      }
    }
    return result;
  }

  /** Adds the related terms. It has its own view of the index, as it runs beside the rest. */
  private static QueryResult relate(
      CrawlIndex shared, TopicTerms terms, int[] pages, QueryResult result) throws IOException {
    // The list of public suffixes is slow to load, and the other thread soon needs it.
    shared.nodeMapping().ownerOf("example.org");
    CrawlIndex index = shared.duplicate();
    IndexQuery query = terms.resolve(index);
    result.setRelatedTerms(terms.findRelated(index, query, pages));
    result.setRelatedWords(RelatedTerms.asWritten(index, query, result.getRelatedTerms()));
    return result;
  }
}
