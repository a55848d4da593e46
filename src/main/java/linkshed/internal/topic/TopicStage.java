package linkshed.internal.topic;

import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linkshed.internal.job.JobOutput;
import linkshed.internal.job.Records;
import linkshed.internal.names.Level;
import linkshed.internal.settings.Option;
import linkshed.internal.settings.UsageException;
import linkshed.internal.stage.Stage;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.BaseSet;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.terminal.Terminal;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Chooses the pages under study, a {@link BaseSet}, and says how well each fits the topic. */
public final class TopicStage implements Stage {
  static final Option<String> QUERY = Option.text("query", "TEXT", "The topic, in words");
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
  public String name() {
    return "topic";
  }

  @Override
  public Optional<String> upstream() {
    return Optional.of("pagerank");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(QUERY, ROOT_FILE, ROOT_SIZE, IN_LINKS, TERMS);
  }

  @Override
  public void run(StageRun run) throws IOException {
    Configuration conf = run.conf();
    Optional<String> query = QUERY.find(conf);
    if (query.isEmpty() && TERMS.isSet(conf)) {
      throw new UsageException("--terms lists terms related to a query; give --query too");
    }
    GraphFolder whole = GraphFolder.open(conf, run.of("graph").folder());
    Level level = run.of("graph").setting(Level.OPTION);
    Optional<Path> rootFile = ROOT_FILE.find(conf);
    Map<String, Integer> listed =
        rootFile.isEmpty() ? Map.of() : NodeFinder.listed(whole, level, rootFile.get());
    if (query.isPresent()) {
      byQuery(run, whole, level, query.get(), listed);
    } else if (rootFile.isPresent()) {
      GraphFolder base = baseSet(run, whole, level, listed);
      if (hasText(run)) {
        JobOutput pages = BasePagesMapper.plan(run, base, level).run();
        run.keep(pages, BaseSet.PAGES);
        Titles.run(run, base, level, pages.folder());
      }
    } else {
      run.facts()
          .put(BaseSet.WHOLE_GRAPH, true)
          .put("nodes", whole.nodeCount())
          .put("links", whole.linkCount());
      run.progress("no --query or --root-file, so the base set is the whole graph");
      if (hasText(run)) {
        Titles.run(run, whole, level, run.of("ingest").folder());
      }
    }
  }

  /** Pages from a root file, if any, are the root set; the query then only weighs. */
  private static void byQuery(
      StageRun run, GraphFolder whole, Level level, String query, Map<String, Integer> listed)
      throws IOException {
    TopicTerms typed = TopicTerms.typed(run.conf(), query);
    if (!hasText(run)) {
      throw new UsageException(
          "--query needs the pages' text, and this input has only links; name the topic's pages with --root-file, or leave out --query");
    }
    Matches matches = Matches.find(run, typed.query(), level, ROOT_SIZE.get(run.conf()));
    if (matches.best().isEmpty()) {
      throw new UsageException(
          "none of the "
              + Terminal.count(matches.job().count(Matches.Counted.PAGES), "page")
              + " matches --query '"
              + query
              + "'; check its spelling, or try other words");
    } else if (!matches.missingTerms().isEmpty()) {
      run.warn(
          "no page has '"
              + String.join("', '", matches.missingTerms())
              + "', so the rest of the query decides");
    }
    TopicTerms terms = typed.completed(run.conf(), matches.job().folder());
    run.progress(
        "'"
            + query
            + "' matches "
            + Terminal.count(matches.matching(), Option.spell(level))
            + (terms.related().isEmpty()
                ? ""
                : "; related terms: " + String.join(", ", terms.related())));
    run.facts().put("query", query).put("matching_pages", matches.matching());
    terms.query().forEach(run.facts().putArray("query_terms")::add);
    terms.related().forEach(run.facts().putArray("related_terms")::add);
    matches.best().stream()
        .limit(SHOWN_MATCHES)
        .map(Matches.Hit::node)
        .forEach(run.facts().putArray("best_matches")::add);
    Map<String, Double> votes = new HashMap<>();
    matches.best().forEach(hit -> votes.put(hit.node(), hit.coverage()));
    Map<String, Integer> roots = listed.isEmpty() ? NodeFinder.ids(whole, votes.keySet()) : listed;
    double bestVote = Collections.max(votes.values());
    listed.keySet().forEach(name -> votes.put(name, bestVote));
    Weights.run(run, baseSet(run, whole, level, roots), level, terms, matches.job(), votes);
  }

  private static GraphFolder baseSet(
      StageRun run, GraphFolder whole, Level level, Map<String, Integer> roots) throws IOException {
    GraphFolder base =
        BaseGraph.cut(
            run, whole, Expansion.run(run, whole, roots.values(), IN_LINKS.get(run.conf())));
    run.facts()
        .put("root_pages", roots.size())
        .put("nodes", base.nodeCount())
        .put("links", base.linkCount());
    run.progress(
        "root set of "
            + Terminal.count(roots.size())
            + ", base set of "
            + Terminal.count(base.nodeCount(), Option.spell(level))
            + " with "
            + Terminal.count(base.linkCount(), "link"));
    return base;
  }

  private static boolean hasText(StageRun run) throws IOException {
    return !Records.parts(run.conf(), run.of("ingest").folder(), BaseSet.PAGES).isEmpty();
  }
}
