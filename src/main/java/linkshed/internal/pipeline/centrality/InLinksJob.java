package linkshed.internal.pipeline.centrality;

import java.io.IOException;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.data.graph.SiteRuns;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.graph.LinkSink;
import linkshed.internal.math.ranking.SiteIndex;

/**
 * Counts the links into each node, by the site that they come from. The result is stored as a
 * graph: a node's targets are the sites that link to it, and each count is that site's links.
 */
final class InLinksJob {
  private InLinksJob() {}

  static GraphFolder run(StageRun run, GraphFolder graph) throws IOException {
    return GraphFolder.of(
        DerivedGraphJob.run(
            run.job("in-links", new DerivedGraphJob.Parameters(graph)), InLinksMapper.class));
  }

  /** For a graph of one block. */
  static CsrGraph inMemory(GraphFolder graph, CsrGraph rows) throws IOException {
    LinkList links = new LinkList((int) rows.linkCount());
    reverseBySite(graph, rows, links);
    return links.toCsr(0, rows.nodeCount());
  }

  /**
   * Site numbers start at the node count, since a site with a node's number would be dropped as a
   * self-link. The first number always means the node's own site.
   */
  private static void reverseBySite(GraphFolder graph, CsrGraph rows, LinkSink sink)
      throws IOException {
    SiteIndex sites = SiteRuns.index(graph);
    int own = graph.nodeCount();
    rows.forEachLink(
        (source, target, count) -> {
          int site = sites.siteOf(source);
          sink.add(
              target,
              site == sites.siteOf(target) ? own : own + (site < 0 ? -2 * site : 2 * site + 1),
              1);
        });
  }

  static int degree(CsrGraph inLinks, int row) {
    int degree = 0;
    for (int k = inLinks.offsets()[row]; k < inLinks.offsets()[row + 1]; k++) {
      degree += inLinks.counts()[k];
    }
    return degree;
  }

  static int otherSites(CsrGraph inLinks, int row, int graphNodes) {
    int sites = inLinks.degree(inLinks.first() + row);
    return sites > 0 && inLinks.targets()[inLinks.offsets()[row]] == graphNodes ? sites - 1 : sites;
  }

  static final class InLinksMapper extends BlockMapper<DerivedGraphJob.Parameters> {
    @Override
    protected void map(int block, DerivedGraphJob.Parameters parameters, TaskOutput out)
        throws IOException {
      GraphFolder graph = parameters.source();
      LinkPackets packets = new LinkPackets(graph.blocks());
      reverseBySite(graph, graph.rows(block), packets);
      packets.send(out, block);
    }
  }
}
