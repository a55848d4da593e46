package linkshed.internal.pipeline.report;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import linkshed.avro.Node;
import linkshed.avro.Outlink;
import linkshed.avro.Score;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.SearchIndexOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NodeLookup;
import linkshed.internal.data.graph.NodeSet;
import linkshed.internal.data.graph.SiteRuns;
import linkshed.internal.data.index.CrawlIndex;
import linkshed.internal.data.index.StoredIndex;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.PageMapper;
import linkshed.internal.data.pages.PageParts;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.ranking.SiteIndex;
import linkshed.internal.records.SiteCitation;

/**
 * Counts the sites and pages that cite the leading authorities, and samples their anchor text. It
 * is a map-only job over the best source there is:
 *
 * <ol>
 *   <li>the index, if the topic came from it;
 *   <li>otherwise the stored pages;
 *   <li>for an input without pages, the graph, which has no anchor text.
 * </ol>
 */
final class CitationJob {
  private static final String NAME = "citations";

  record IndexParameters(RecordSet<Node> authorities, StoredIndex index) {}

  record PageParameters(RecordSet<Node> authorities, StoredPages pages, NodeMapping nodeMapping)
      implements PageMapper.Input {}

  /** Here the authorities' ids are those of the whole graph. */
  record GraphParameters(RecordSet<Node> authorities, GraphFolder graph, NodeSet leftOut) {}

  private CitationJob() {}

  /** Each part of the result is in {@link CitationCounts#ORDER}. */
  static RecordSet<SiteCitation> run(StageRun run, List<Score> best) throws IOException {
    List<Node> authorities =
        best.stream().map(page -> new Node(page.getId(), page.getPage())).toList();
    return plan(run, authorities).run().set(CitationCounts.SET, SiteCitation.class);
  }

  private static JobPlan<?> plan(StageRun run, List<Node> authorities) throws IOException {
    TopicOutput base = run.read(TopicOutput.TYPE);
    StoredPages pages =
        new StoredPages(run.read(IngestOutput.TYPE).pages(), base.furniture(), base.leftOut());
    if (base.cameFromIndex()) {
      StoredIndex index = run.read(SearchIndexOutput.TYPE).stored(base.leftOut());
      return run.job(NAME, new IndexParameters(store(run, authorities), index))
          .map(IndexCitationMapper.class);
    } else if (!pages.isEmpty()) {
      PageParameters parameters =
          new PageParameters(store(run, authorities), pages, base.nodeMapping());
      return pages.eachFile(run.job(NAME, parameters)).map(PageCitationMapper.class);
    }
    GraphFolder graph = run.read(GraphOutput.TYPE).graph();
    if (!base.graph().folder().equals(graph.folder())) {
      Map<String, Integer> ids =
          NodeLookup.ids(graph, authorities.stream().map(Node::getName).toList());
      authorities.forEach(node -> node.setId(Objects.requireNonNull(ids.get(node.getName()))));
    }
    return graph
        .eachBlock(
            run.job(NAME, new GraphParameters(store(run, authorities), graph, base.leftOutNodes())))
        .map(GraphCitationMapper.class);
  }

  private static RecordSet<Node> store(StageRun run, List<Node> authorities) throws IOException {
    return run.sideFile("cited", Node.class, authorities);
  }

  static final class IndexCitationMapper extends SingleTaskMapper<IndexParameters> {
    @Override
    protected void map(IndexParameters parameters, TaskOutput out) throws IOException {
      CitationCounts citations = new CitationCounts();
      List<Node> authorities = parameters.authorities.readAll();
      try (CrawlIndex index = parameters.index.open()) {
        for (int rank = 0; rank < authorities.size(); rank++) {
          lookUp(index, rank, authorities.get(rank).getName(), citations);
        }
      }
      citations.emit(out);
    }

    private static void lookUp(CrawlIndex index, int rank, String node, CitationCounts citations)
        throws IOException {
      long own = NodeKey.of(index.nodeMapping().siteOf(node));
      SortedMap<SiteCitation, int[]> quoted = new TreeMap<>(CitationCounts.ORDER);
      index.forEachCiter(
          node,
          true,
          (site, pageCount, pages) -> {
            quoted.put(
                citations.add(rank, site, site == own, pageCount),
                CrawlIndex.first(pages, site == own ? CitationCounts.OWN_ANCHORS : 2));
            if (quoted.size() > AuthorityEvidence.QUOTED_SITES + 1) {
              quoted.remove(quoted.lastKey());
            }
          });
      for (Map.Entry<SiteCitation, int[]> site : quoted.entrySet()) {
        SiteCitation sum = site.getKey();
        for (int page : sum.getOwn() && quoted.size() > 1 ? new int[0] : site.getValue()) {
          if (CitationCounts.wantsAnchors(sum)) {
            index.page(page).votes().stream()
                .filter(link -> index.nodeMapping().nodeOf(link.target()).equals(node))
                .forEach(link -> CitationCounts.quote(sum, link.anchor()));
          }
        }
      }
    }
  }

  static final class PageCitationMapper extends PageMapper<PageParameters> {
    private final CitationCounts citations = new CitationCounts();
    private final Map<String, Integer> ranks = new HashMap<>();

    @Override
    protected void setup(PageParameters parameters, TaskOutput out) throws IOException {
      parameters.authorities.forEach(node -> ranks.put(node.getName(), ranks.size()));
    }

    @Override
    protected void map(PageParts parts, PageParameters parameters, TaskOutput out) {
      NodeMapping nodeMapping = parameters.nodeMapping;
      String source = nodeMapping.nodeOf(parts.page().getUrl());
      String site = nodeMapping.siteOf(source);
      BitSet counted = new BitSet();
      for (int i = 0; i < parts.roles().length; i++) {
        Outlink link = parts.page().getLinks().get(i);
        String target = nodeMapping.nodeOf(link.getTarget());
        Integer rank = ranks.get(target);
        if (rank == null || target.equals(source)) {
          continue;
        }
        boolean own = nodeMapping.siteOf(target).equals(site);
        if (parts.roles()[i].isVote(own)) {
          CitationCounts.quote(
              citations.add(rank, NodeKey.of(site), own, counted.get(rank) ? 0 : 1),
              link.getAnchor());
          counted.set(rank);
        }
      }
    }

    @Override
    protected void cleanup(PageParameters parameters, TaskOutput out) throws IOException {
      citations.emit(out);
    }
  }

  static final class GraphCitationMapper extends BlockMapper<GraphParameters> {
    @Override
    protected void map(int block, GraphParameters parameters, TaskOutput out) throws IOException {
      GraphFolder graph = parameters.graph;
      List<Integer> cited = parameters.authorities.readAll().stream().map(Node::getId).toList();
      BitSet wanted = new BitSet();
      cited.forEach(wanted::set);
      BitSet leftOut = parameters.leftOut.read();
      SiteIndex sites = SiteRuns.index(graph);
      CitationCounts citations = new CitationCounts();
      graph
          .rows(block)
          .forEachLink(
              (source, target, count) -> {
                if (wanted.get(target) && !leftOut.get(source)) {
                  int site = sites.siteOf(source);
                  citations.add(cited.indexOf(target), site, site == sites.siteOf(target), 1);
                }
              });
      citations.emit(out);
    }
  }
}
