package linkshed.internal.pipeline.topic;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
import linkshed.internal.data.index.IndexedLink;
import linkshed.internal.data.index.IndexedPage;
import linkshed.internal.data.index.StoredIndex;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.HelperThread;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.iteration.Vectors;
import linkshed.internal.math.relevance.TermVector;
import linkshed.internal.records.AuthorityCandidate;
import linkshed.internal.records.QueryResult;

/**
 * Weighs each node of the base set by its relevance to the query, in one task.
 *
 * <ol>
 *   <li>Read each node's text from the index, as a TF-IDF vector.
 *   <li>On a second thread, measure how close each text is to the root set's.
 *   <li>Meanwhile compute the {@link FuzzyWeights}, and copy the nodes' pages and titles.
 *   <li>Emit each node's title and weights, and the focused ranker's priors.
 * </ol>
 */
final class NodeWeightsJob {
  /** Where nodes are sites, a node's text is that of this many of its topmost pages. */
  private static final int READ_PAGES = 30;

  /** How many of those pages are copied to the stage's output. */
  private static final int COPIED_PAGES = 3;

  record Parameters(
      StoredIndex index, GraphFolder base, TopicTerms terms, RecordSet<QueryResult> result) {}

  private NodeWeightsJob() {}

  /** Runs the job and makes its output part of the stage's. */
  static void run(
      StageRun run, StoredIndex index, GraphFolder base, TopicTerms terms, QueryResult result)
      throws IOException {
    Parameters parameters =
        new Parameters(
            index, base, terms, run.sideFile("survey", QueryResult.class, List.of(result)));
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
        int[][] pages = new int[names.length][];
        for (int node = 0; node < names.length; node++) {
          pages[node] =
              index.nodeMapping().level() == Level.PAGE
                  ? index.pagesOf(names[node], 1)
                  : index.topPages(names[node], READ_PAGES);
        }
        TermVector[] texts = TfIdfVectors.read(index, pages);
        Object2IntMap<String> ids =
            new Object2IntOpenHashMap<>(names, IntStream.range(0, names.length).toArray());
        List<AuthorityCandidate> candidates =
            result.getCandidates().stream()
                .filter(candidate -> ids.containsKey(candidate.getNode()))
                .toList();
        Map<String, List<String>> cited = new HashMap<>();
        candidates.stream()
            .filter(AuthorityCandidate::getOfMainSite)
            .forEach(candidate -> cited.put(candidate.getNode(), List.of()));
        FocusedWeights focused;
        double[] fuzzy;
        String[] titles;
        try (HelperThread<double[]> closeness =
            HelperThread.start(() -> FocusedWeights.closeness(texts, ids, result.getRoots()))) {
          IndexQuery query = parameters.terms.resolve(index);
          fuzzy =
              FuzzyWeights.of(
                  index,
                  parameters.terms.all(query, result.getRelatedTerms()),
                  query.wanted().size(),
                  names);
          titles = copyPages(index, pages, cited, out);
          focused = FocusedWeights.of(closeness.join(), ids, candidates, cited);
        }
        for (int node = 0; node < names.length; node++) {
          out.emit(
              TopicOutput.TRAITS,
              new NodeTraits(node, titles[node], focused.weights()[node], fuzzy[node]));
        }
        if (Vectors.sumOfSquares(focused.priors()) > 0) {
          out.emit(TopicOutput.PRIORS, BlockVectors.record(focused.priors()));
        }
      }
    }
  }

  /**
   * Emits the nodes' pages, and returns each node's title: that of its topmost page that has one.
   *
   * @param cited filled in: for each page that is already a key, the pages that it votes for
   */
  private static String[] copyPages(
      CrawlIndex index, int[][] pages, Map<String, List<String>> cited, TaskOutput out)
      throws IOException {
    Int2ObjectOpenHashMap<String> titles = new Int2ObjectOpenHashMap<>();
    for (int number :
        Arrays.stream(pages)
            .flatMapToInt(node -> Arrays.stream(node).limit(COPIED_PAGES))
            .sorted()
            .toArray()) {
      IndexedPage page = index.page(number);
      titles.put(number, page.title());
      List<IndexedLink> votes = page.votes();
      cited.computeIfPresent(
          page.url(), (url, none) -> votes.stream().map(IndexedLink::target).distinct().toList());
      out.emit(StoredPages.LANGUAGES, new PageLanguage(page.language()));
      out.emit(
          TopicOutput.PAGES,
          new Page(
              page.url(),
              page.captured(),
              page.title(),
              page.text(),
              votes.stream().map(link -> new Outlink(link.target(), link.anchor())).toList()));
    }
    return Arrays.stream(pages)
        .map(
            node ->
                Arrays.stream(node)
                    .mapToObj(page -> titles.getOrDefault(page, ""))
                    .filter(title -> !title.isEmpty())
                    .findFirst()
                    .orElse(""))
        .toArray(String[]::new);
  }
}
