package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NodeLookup;
import linkshed.internal.data.index.StoredIndex;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.data.query.SearchQuery;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.records.QueryResult;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Chooses the pages under study, the base set, and says how well each fits the topic. */
public final class TopicStage implements Stage {
  static final Option<String> QUERY =
      Option.text(
          "query",
          "TEXT",
          "The topic: words, \"a phrase\", -word, a OR b, prefix*, site:HOST, lang:de");
  static final Option<Path> ROOT_FILE =
      Option.file("root-file", "The topic's root pages, one a line");
  static final Option<Integer> ROOT_SIZE =
      Option.integer(
          "root-size", 200, 1, 10_000, "How many of the query's best pages make the root set");
  static final Option<Integer> IN_LINKS =
      Option.integer(
          "in-links",
          50,
          0,
          Integer.MAX_VALUE,
          "How many of the pages that link to each root page join the base set");
  static final Option<Path> TERMS =
      Option.file("terms", "Terms related to the query, one a line, for the fuzzy ranker");

  /** How many of the best matches summary.json names. */
  private static final int SHOWN_MATCHES = 10;

  @Override
  public OutputType<?> output() {
    return TopicOutput.TYPE;
  }

  @Override
  public int revision() {
    return 4;
  }

  @Override
  public List<OutputType<?>> reads() {
    return List.of(IngestOutput.TYPE, GraphOutput.TYPE, PageRankOutput.TYPE);
  }

  @Override
  public List<Option<?>> options() {
    return List.of(
        QUERY, ROOT_FILE, ROOT_SIZE, IN_LINKS, TERMS, RankOutput.OPTION, Furniture.OPTION);
  }

  /** A query that must be refused is refused here, before its index is built. */
  @Override
  public List<OutputType<?>> indexes(Configuration conf, Results earlier) throws IOException {
    Optional<String> query = QUERY.find(conf);
    if (query.isEmpty()) {
      return List.of();
    }
    TopicTerms.read(conf, query.get());
    if (earlier.read(IngestOutput.TYPE).pages().isEmpty()) {
      throw new UsageException(
          "--query needs the pages' text, and this input has only links; name the topic's pages with --root-file, or leave out --query");
    }
    return List.of(SearchIndexOutput.TYPE);
  }

  @Override
  public void run(StageRun run) throws IOException {
    Configuration conf = run.conf();
    Optional<String> query = QUERY.find(conf);
    if (query.isEmpty() && TERMS.isSet(conf)) {
      throw new UsageException("--terms lists terms related to a query; give --query too");
    }
    GraphFolder whole = run.read(GraphOutput.TYPE).graph();
    NodeMapping nodeMapping = run.read(GraphOutput.TYPE).nodeMapping();
    Optional<Path> rootFile = ROOT_FILE.find(conf);
    Map<String, Integer> listed =
        rootFile.isEmpty()
            ? Map.of()
            : RootFile.read(run, whole, run.read(GraphOutput.TYPE).nameResolver(), rootFile.get());
    if (query.isPresent()) {
      byQuery(run, whole, query.get(), listed);
    } else if (rootFile.isPresent()) {
      GraphFolder base = baseSet(run, whole, listed.size(), listed.values(), List.of());
      if (hasText(run)) {
        TitleJoinJob.run(run, base, nodeMapping, BasePagesJob.run(run, base, nodeMapping));
      }
    } else {
      run.facts()
          .put(TopicOutput.WHOLE_GRAPH, true)
          .put(TopicOutput.NODES, whole.nodeCount())
          .put(TopicOutput.LINKS, whole.linkCount());
      run.progress("no --query or --root-file, so the base set is the whole graph");
      if (hasText(run)) {
        TitleJoinJob.run(run, whole, nodeMapping, run.read(IngestOutput.TYPE).pages());
      }
    }
  }

  /** Pages from a root file, if any, are the root set; the query then only weighs. */
  private static void byQuery(
      StageRun run, GraphFolder whole, String query, Map<String, Integer> listed)
      throws IOException {
    Configuration conf = run.conf();
    StoredIndex index = run.read(SearchIndexOutput.TYPE).stored();
    TopicTerms terms = TopicTerms.read(conf, query);
    RecordSet<QueryResult> survey =
        RootSetJob.run(run, new RootSetJob.Parameters(index, terms, ROOT_SIZE.get(conf)));
    QueryResult result = survey.first(0);
    describe(run, query, result);
    GraphFolder base;
    if (!listed.isEmpty()) {
      base = baseSet(run, whole, listed.size(), listed.values(), List.of());
    } else if (!RankOutput.OPTION.get(conf).usesPriors()) {
      Collection<Integer> roots = NodeLookup.ids(whole, result.getBestMatches()).values();
      base = baseSet(run, whole, roots.size(), roots, List.of());
    } else {
      run.facts().put(TopicOutput.FOCUSED, true);
      FocusedRoots start =
          FocusedRoots.of(result, index.mapping(), ROOT_SIZE.get(conf), IN_LINKS.get(conf));
      Map<String, Integer> ids =
          NodeLookup.ids(
              whole, Stream.concat(start.roots().stream(), start.others().stream()).toList());
      // A whole site's links are on all of its subjects, so following them would lose the topic.
      List<Integer> expanded =
          index.mapping().level() == Level.PAGE
              ? start.roots().stream().map(ids::get).toList()
              : List.of();
      base = baseSet(run, whole, start.roots().size(), expanded, ids.values());
    }
    NodeWeightsJob.run(run, new NodeWeightsJob.Parameters(index, base, terms, survey));
  }

  private static void describe(StageRun run, String query, QueryResult result) throws IOException {
    if (result.getBestMatches().isEmpty()) {
      throw new UsageException(
          "none of the "
              + Terminal.count(result.getPages(), "page")
              + " matches --query '"
              + query
              + "'; check its spelling, or try other words");
    } else if (!result.getMissingTerms().isEmpty()) {
      run.warn(
          "no page has '"
              + String.join("', '", result.getMissingTerms())
              + "', so the rest of the query decides");
    }
    List<String> related = result.getRelatedWords();
    run.progress(
        "'"
            + query
            + "' matches "
            + Terminal.count(result.getMatchingNodes(), noun(run))
            + (result.getStopWords().isEmpty()
                ? ""
                : "; too common to count: " + String.join(", ", result.getStopWords()))
            + (related.isEmpty() ? "" : "; related terms: " + String.join(", ", related)));
    run.facts()
        .put(TopicOutput.QUERY, query)
        .put(TopicOutput.MATCHING_PAGES, result.getMatchingNodes())
        .put(TopicOutput.QUERY_TERMS, result.getTerms())
        .put(TopicOutput.RELATED_TERMS, related)
        .put(
            TopicOutput.BEST_MATCHES,
            result.getBestMatches().stream().limit(SHOWN_MATCHES).toList());
  }

  private static String noun(StageRun run) throws IOException {
    return Option.spell(run.read(GraphOutput.TYPE).level());
  }

  /** The base set holds the expanded nodes with their neighbours, and the others alone. */
  private static GraphFolder baseSet(
      StageRun run,
      GraphFolder whole,
      int rootCount,
      Collection<Integer> expanded,
      Collection<Integer> others)
      throws IOException {
    BaseSetJob.BaseSet members =
        BaseSetJob.run(
            run,
            whole,
            expanded,
            others,
            IN_LINKS.get(run.conf()),
            run.facts().find(TopicOutput.FOCUSED).isPresent()
                ? Furniture.OPTION.get(run.conf())
                : Furniture.KEEP);
    Optional<String> query = QUERY.find(run.conf());
    if (query.isPresent() && SearchQuery.parse(query.get()).hasExclusions()) {
      int before = members.size();
      members =
          ExclusionJob.run(
              run,
              new ExclusionJob.Parameters(
                  run.read(SearchIndexOutput.TYPE).stored(),
                  new TopicTerms(query.get(), ""),
                  whole,
                  members.ids()));
      if (members.size() == 0) {
        throw new UsageException(
            "--query excludes every page of the base set; exclude less, or add to --root-file");
      }
      run.facts().put(TopicOutput.EXCLUDED, before - members.size());
      if (members.size() < before) {
        run.progress(
            "the exclusions take "
                + Terminal.count(before - members.size(), "linked " + noun(run))
                + " out of the base set");
      }
    }
    GraphFolder base = BaseGraphJob.run(run, whole, members);
    run.facts()
        .put(TopicOutput.ROOT_PAGES, rootCount)
        .put(TopicOutput.NODES, base.nodeCount())
        .put(TopicOutput.LINKS, base.linkCount());
    run.progress(
        "root set of "
            + Terminal.count(rootCount)
            + ", base set of "
            + Terminal.count(base.nodeCount(), noun(run))
            + " with "
            + Terminal.count(base.linkCount(), "link"));
    return base;
  }

  private static boolean hasText(StageRun run) throws IOException {
    return !run.read(IngestOutput.TYPE).pages().isEmpty();
  }
}
