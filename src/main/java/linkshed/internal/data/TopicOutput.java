package linkshed.internal.data;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import linkshed.avro.BlockVector;
import linkshed.avro.NodeIds;
import linkshed.avro.NodeTraits;
import linkshed.avro.Page;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NameResolver;
import linkshed.internal.data.graph.NodeSet;
import linkshed.internal.data.names.LeftOut;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.Fact;
import linkshed.internal.engine.stage.Facts;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.engine.stage.StageResult;
import linkshed.internal.records.AuthorityCandidate;
import linkshed.internal.records.QueryResult;

/**
 * The base set: the pages under study. Without a topic it is the whole crawl, and is read where
 * that lies.
 *
 * @param pagerank a vector for each block of the graph
 * @param traits records for any of the nodes: in one part, or in a part for each block
 * @param priors with a query, one vector for all blocks: what the focused ranker returns to
 * @param survey with a query, one record of the evidence behind the priors; none before format 3
 * @param pages the captures behind the nodes, if any
 * @param leftOutNodes by their ids in the whole graph
 */
public record TopicOutput(
    Facts facts,
    GraphFolder graph,
    NameResolver nameResolver,
    RecordSet<BlockVector> pagerank,
    RecordSet<NodeTraits> traits,
    RecordSet<BlockVector> priors,
    RecordSet<QueryResult> survey,
    RecordSet<Page> pages,
    Furniture furniture,
    LeftOut leftOut,
    NodeSet leftOutNodes) {
  public static final OutputType<TopicOutput> TYPE =
      new OutputType<>("topic", "topic", TopicOutput::open);

  public static final String PAGERANK = "pagerank";
  public static final String TRAITS = "traits";
  public static final String PRIORS = "priors";
  public static final String SURVEY = "survey";
  public static final String PAGES = "pages";
  public static final String LEFT_OUT_NODES = "left-out";

  public static final Fact<Boolean> WHOLE_GRAPH = Fact.flag("whole_graph");
  public static final Fact<Boolean> FOCUSED = Fact.flag("focused_base_set");
  public static final Fact<String> QUERY = Fact.text("query");
  public static final Fact<Long> MATCHING_PAGES = Fact.count("matching_pages");
  public static final Fact<List<String>> QUERY_TERMS = Fact.texts("query_terms");
  public static final Fact<List<String>> RELATED_TERMS = Fact.texts("related_terms");
  public static final Fact<List<String>> BEST_MATCHES = Fact.texts("best_matches");
  public static final Fact<Long> ROOT_PAGES = Fact.count("root_pages");
  public static final Fact<Long> EXCLUDED = Fact.count("excluded");

  /** Each entry of --without, and how many of the whole graph's nodes it covers. */
  public static final Fact<Map<String, Long>> LEFT_OUT = Fact.counts("left_out");

  public static final Fact<Long> NODES = Fact.count("nodes");
  public static final Fact<Long> LINKS = Fact.count("links");

  private static TopicOutput open(StageResult result, Results earlier) throws IOException {
    GraphOutput crawl = earlier.read(GraphOutput.TYPE);
    boolean whole = result.facts().get(WHOLE_GRAPH);
    LeftOut leftOut =
        new LeftOut(List.copyOf(result.facts().get(LEFT_OUT).keySet()), crawl.nodeMapping());
    boolean hasOwnGraph = !whole || !leftOut.isEmpty();
    return new TopicOutput(
        result.facts(),
        hasOwnGraph ? GraphFolder.open(result.conf(), result.folder()) : crawl.graph(),
        crawl.nameResolver(),
        hasOwnGraph
            ? result.set(PAGERANK, BlockVector.class)
            : earlier.read(PageRankOutput.TYPE).scores(),
        result.set(TRAITS, NodeTraits.class),
        result.set(PRIORS, BlockVector.class),
        result.set(SURVEY, QueryResult.class),
        whole ? earlier.read(IngestOutput.TYPE).pages() : result.set(PAGES, Page.class),
        result.setting(Furniture.OPTION),
        leftOut,
        new NodeSet(result.set(LEFT_OUT_NODES, NodeIds.class)));
  }

  /** A candidate's prior, before all are scaled to unit length. */
  public static double prior(AuthorityCandidate candidate) {
    return candidate.getFromText() + candidate.getFromVotes();
  }

  public NodeMapping nodeMapping() {
    return nameResolver.nodeMapping();
  }

  public Level level() {
    return nodeMapping().level();
  }

  public StoredPages storedPages() {
    return new StoredPages(pages, furniture, leftOut);
  }

  /** Whether there is no topic, so that the base set is all that is not left out. */
  public boolean isWholeGraph() {
    return facts.get(WHOLE_GRAPH);
  }

  public Optional<String> query() {
    return facts.find(QUERY);
  }

  /** Format 1 read the pages for a query, and made no priors. */
  public boolean cameFromIndex() throws IOException {
    return !priors.isEmpty();
  }
}
