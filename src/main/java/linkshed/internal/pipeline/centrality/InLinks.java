package linkshed.internal.pipeline.centrality;

import java.io.IOException;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.data.graph.SiteRuns;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.graph.LinkSink;
import linkshed.internal.math.ranking.SiteIndex;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * The links into each node, by the site that they come from. As rows, a node's targets stand for
 * those sites, and their counts are the links from each.
 */
final class InLinks {
  private InLinks() {}

  static GraphFolder run(StageRun run, GraphFolder graph) throws IOException {
    return GraphFolder.open(
        run.conf(),
        DerivedGraphJob.plan(run.job("in-links"), graph, SiteMapper.class).run().folder());
  }

  /** For a graph of one block. */
  static CsrGraph of(GraphFolder graph, CsrGraph rows) throws IOException {
    LinkList links = new LinkList((int) rows.linkCount());
    turn(graph, rows, links);
    return links.toCsr(0, rows.nodeCount());
  }

  /**
   * Sites are numbered above the nodes, since equal numbers would pass for a self-link. The first
   * stands for a node's own.
   */
  private static void turn(GraphFolder graph, CsrGraph rows, LinkSink sink) throws IOException {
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

  static final class SiteMapper
      extends Mapper<IntWritable, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable block, NullWritable none, Context context)
        throws IOException, InterruptedException {
      GraphFolder graph = GraphFolder.from(context.getConfiguration(), DerivedGraphJob.SOURCE);
      LinkPackets packets = new LinkPackets(graph.blocks());
      turn(graph, graph.rows(block.get()), packets);
      packets.send(TaskOutput.legacy(context), block.get());
    }
  }
}
