package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import linkshed.avro.NodeTraits;
import linkshed.avro.Outlink;
import linkshed.avro.Page;
import linkshed.avro.PageLanguage;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NodeLookup;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.IndexQuery;
import linkshed.internal.data.index.IndexedPage;
import linkshed.internal.data.index.StoredIndex;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.iteration.Vectors;
import linkshed.internal.records.AuthorityCandidate;
import linkshed.internal.records.QueryResult;
import linkshed.internal.records.RelevantPage;

/**
 * Gives each node of the base set what the query says of it, in one task: its relevance, its prior
 * and its {@link FuzzyWeights}. It also copies the nodes' pages and titles out of the index.
 */
final class NodeWeightsJob {
  /** Where nodes are sites, this many of each one's pages on the topic are copied. */
  private static final int PAGES_PER_SITE = 10;

  record Parameters(
      StoredIndex index, GraphFolder base, TopicTerms terms, RecordSet<QueryResult> result) {}

  private NodeWeightsJob() {}

  /** Runs the job and makes its output part of the stage's. */
  static void run(StageRun run, Parameters parameters) throws IOException {
    JobOutput output =
        run.job("weigh", parameters).compress(TopicOutput.PAGES).map(NodeWeightsMapper.class).run();
    run.keep(
        output, TopicOutput.TRAITS, TopicOutput.PRIORS, TopicOutput.PAGES, StoredPages.LANGUAGES);
  }

  static final class NodeWeightsMapper extends SingleTaskMapper<Parameters> {
    @Override
    protected void map(Parameters parameters, TaskOutput out) throws IOException {
      String[] names =
          NodeLookup.names(
              parameters.base, IntStream.range(0, parameters.base.nodeCount()).toArray());
      QueryResult result = parameters.result.first(0);
      try (CrawlIndex index = parameters.index.open()) {
        IndexQuery query = parameters.terms.resolve(index);
        double[] fuzzy =
            FuzzyWeights.of(
                index,
                parameters.terms.all(query, result.getRelatedTerms()),
                query.wanted().size(),
                names);
        Map<String, String> titles = copyPages(index, names, result, out);
        Map<String, Double> relevance = relevance(result, index.nodeMapping());
        for (int node = 0; node < names.length; node++) {
          out.emit(
              TopicOutput.TRAITS,
              new NodeTraits(
                  node,
                  titles.getOrDefault(names[node], ""),
                  relevance.getOrDefault(names[node], 0.0),
                  fuzzy[node]));
        }
      }
      Map<String, Double> byNode =
          result.getCandidates().stream()
              .collect(Collectors.toMap(AuthorityCandidate::getNode, TopicOutput::prior));
      double[] priors =
          Arrays.stream(names).mapToDouble(name -> byNode.getOrDefault(name, 0.0)).toArray();
      out.emit(
          TopicOutput.PRIORS,
          BlockVectors.record(Vectors.divide(priors, Math.sqrt(Vectors.sumOfSquares(priors)))));
    }
  }

  /**
   * A node is as relevant as its best page, or as its prior is beside the best, whichever is more.
   */
  private static Map<String, Double> relevance(QueryResult result, NodeMapping mapping) {
    Map<String, Double> relevance = new HashMap<>();
    for (RelevantPage page : result.getRelevantPages()) {
      if (page.getOriginal().isEmpty()) {
        relevance.merge(mapping.nodeOf(page.getUrl()), page.getRelevance(), Math::max);
      }
    }
    for (AuthorityCandidate candidate : result.getCandidates()) {
      // A page of a main site is ranked by itself, and its own text is all there is to know.
      if (mapping.level() == Level.PAGE && candidate.getSite().equals(candidate.getNode())) {
        continue;
      }
      relevance.merge(
          candidate.getNode(),
          TopicOutput.prior(candidate) / TopicOutput.prior(result.getCandidates().get(0)),
          Math::max);
    }
    return relevance;
  }

  /** Emits the nodes' pages, and gives each node's title: that of its topmost page. */
  private static Map<String, String> copyPages(
      CrawlIndex index, String[] names, QueryResult result, TaskOutput out) throws IOException {
    NodeMapping mapping = index.nodeMapping();
    SortedMap<Integer, String> topmost = new TreeMap<>();
    for (String name : names) {
      for (int page :
          mapping.level() == Level.PAGE ? index.pagesOf(name, 1) : index.topPages(name, 1)) {
        topmost.put(page, name);
      }
    }
    SortedSet<Integer> copied = new TreeSet<>(topmost.keySet());
    if (mapping.level() != Level.PAGE) {
      Set<String> nodes = Set.of(names);
      Map<String, Integer> taken = new HashMap<>();
      for (RelevantPage page : result.getRelevantPages()) {
        if (nodes.contains(page.getSite())
            && page.getOriginal().isEmpty()
            && taken.merge(page.getSite(), 1, Integer::sum) <= PAGES_PER_SITE) {
          copied.add(page.getPage());
        }
      }
    }
    Map<String, String> titles = new HashMap<>();
    for (int number : copied) {
      IndexedPage page = index.page(number);
      if (topmost.containsKey(number)) {
        titles.put(topmost.get(number), page.title());
      }
      out.emit(StoredPages.LANGUAGES, new PageLanguage(page.language()));
      out.emit(
          TopicOutput.PAGES,
          new Page(
              page.url(),
              page.captured(),
              page.title(),
              page.text(),
              page.votes().stream()
                  .map(link -> new Outlink(link.target(), link.anchor()))
                  .toList()));
    }
    return titles;
  }
}
