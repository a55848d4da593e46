package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import linkshed.avro.Page;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NodeLookup;
import linkshed.internal.data.graph.NodeSet;
import linkshed.internal.data.index.StoredIndex;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.data.query.SearchQuery;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.records.QueryResult;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@link TopicStage}: the jobs that lead from a query, a root file or neither to a base
 * set.
 */
final class BaseSetSelection {
  /** How many of the best matches summary.json names. */
  private static final int SHOWN_MATCHES = 10;

  private final StageRun run;
  private final Configuration conf;
  private final GraphOutput crawl;
  private final GraphFolder whole;
  private final String noun;
  private final LeftOut leftOut;

  /** Null if nothing is to be left out. */
  private final @Nullable NodeSet leftOutNodes;

  BaseSetSelection(StageRun run) throws IOException {
    this.run = run;
    conf = run.conf();
    crawl = run.read(GraphOutput.TYPE);
    whole = crawl.graph();
    noun = Option.spell(crawl.level());
    leftOut = new LeftOut(LeftOut.typed(conf), crawl.nodeMapping());
    leftOutNodes = leftOut.isEmpty() ? null : LeftOutJob.run(run, whole, leftOut);
  }

  void select() throws IOException {
    Optional<String> query = TopicStage.QUERY.find(conf);
    Optional<Path> rootFile = TopicStage.ROOT_FILE.find(conf);
    Collection<Integer> listed =
        rootFile.isEmpty()
            ? List.of()
            : RootFile.read(run, whole, crawl.nameResolver(), rootFile.get()).values();
    if (query.isPresent()) {
      byQuery(query.get(), listed);
      return;
    }
    GraphFolder base =
        rootFile.isPresent()
            ? cut(around(listed, List.of(), Furniture.KEEP), listed.size())
            : everything();
    RecordSet<Page> pages = crawl.crawl().pages();
    if (!pages.isEmpty()) {
      TitleJoinJob.run(
          run,
          base,
          crawl.nodeMapping(),
          rootFile.isPresent() ? BasePagesJob.run(run, base, crawl.nodeMapping()) : pages);
    }
  }

  private GraphFolder everything() throws IOException {
    GraphFolder base =
        leftOutNodes == null
            ? whole
            : extract(
                new BaseSetJob.BaseSet(
                    leftOutNodes, true, whole.nodeCount() - leftOutNodes.read().cardinality()));
    run.facts()
        .put(TopicOutput.WHOLE_GRAPH, true)
        .put(TopicOutput.NODES, base.nodeCount())
        .put(TopicOutput.LINKS, base.linkCount());
    run.progress(
        "no --query or --root-file, so the base set is the "
            + (leftOut.isEmpty() ? "whole" : "rest of the")
            + " graph");
    return base;
  }

  /** Pages from a root file, if any, are the root set; the query then only weighs. */
  private void byQuery(String query, Collection<Integer> listed) throws IOException {
    StoredIndex index = run.read(SearchIndexOutput.TYPE).stored(leftOut);
    TopicTerms terms = TopicTerms.read(conf, query);
    int rootSize = TopicStage.ROOT_SIZE.get(conf);
    RecordSet<QueryResult> survey =
        RootSetJob.run(run, new RootSetJob.Parameters(index, terms, rootSize));
    QueryResult result = survey.first(0);
    describe(query, result);
    BaseSetJob.BaseSet members;
    int rootCount;
    if (!listed.isEmpty() || !RankOutput.OPTION.get(conf).usesPriors()) {
      Collection<Integer> roots =
          listed.isEmpty() ? NodeLookup.ids(whole, result.getBestMatches()).values() : listed;
      rootCount = roots.size();
      members = around(roots, List.of(), Furniture.KEEP);
    } else {
      run.facts().put(TopicOutput.FOCUSED, true);
      FocusedRoots start =
          FocusedRoots.of(result, index.mapping(), rootSize, TopicStage.IN_LINKS.get(conf));
      Map<String, Integer> ids =
          NodeLookup.ids(
              whole, Stream.concat(start.roots().stream(), start.others().stream()).toList());
      // A whole site's links are on all of its subjects, so following them would lose the topic.
      List<Integer> expanded =
          crawl.level() == Level.PAGE ? start.roots().stream().map(ids::get).toList() : List.of();
      rootCount = start.roots().size();
      members = around(expanded, ids.values(), Furniture.OPTION.get(conf));
    }
    if (SearchQuery.parse(query).hasExclusions()) {
      members =
          exclude(new ExclusionJob.Parameters(index, new TopicTerms(query, ""), whole, members));
    }
    NodeWeightsJob.run(
        run, new NodeWeightsJob.Parameters(index, cut(members, rootCount), terms, survey));
  }

  private void describe(String query, QueryResult result) throws IOException {
    if (result.getBestMatches().isEmpty()) {
      throw new UsageException(
          "none of the "
              + Terminal.count(result.getPages(), "page")
              + " matches --query '"
              + query
              + (leftOut.isEmpty() ? "'" : "', but for any that are left out")
              + "; check its spelling, or try other words");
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
            + Terminal.count(result.getMatchingNodes(), noun)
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

  /** The expanded nodes with their neighbours, and the others alone. */
  private BaseSetJob.BaseSet around(
      Collection<Integer> expanded, Collection<Integer> others, Furniture furniture)
      throws IOException {
    return BaseSetJob.run(
        run, whole, expanded, others, TopicStage.IN_LINKS.get(conf), furniture, leftOutNodes);
  }

  private BaseSetJob.BaseSet exclude(ExclusionJob.Parameters parameters) throws IOException {
    BaseSetJob.BaseSet kept = ExclusionJob.run(run, parameters);
    if (kept.size() == 0) {
      throw new UsageException(
          "--query excludes every page of the base set; exclude less, or add to --root-file");
    }
    int excluded = parameters.baseSet().size() - kept.size();
    run.facts().put(TopicOutput.EXCLUDED, excluded);
    if (excluded > 0) {
      run.progress(
          "the exclusions take "
              + Terminal.count(excluded, "linked " + noun)
              + " out of the base set");
    }
    return kept;
  }

  private GraphFolder cut(BaseSetJob.BaseSet members, int rootCount) throws IOException {
    GraphFolder base = extract(members);
    run.facts()
        .put(TopicOutput.ROOT_PAGES, rootCount)
        .put(TopicOutput.NODES, base.nodeCount())
        .put(TopicOutput.LINKS, base.linkCount());
    run.progress(
        "root set of "
            + Terminal.count(rootCount)
            + ", base set of "
            + Terminal.count(base.nodeCount(), noun)
            + " with "
            + Terminal.count(base.linkCount(), "link"));
    return base;
  }

  private GraphFolder extract(BaseSetJob.BaseSet members) throws IOException {
    if (members.size() == 0) {
      throw new UsageException(
          "every " + noun + " of the base set is left out; shorten the list given to --without");
    }
    return BaseGraphJob.run(run, whole, members);
  }
}
