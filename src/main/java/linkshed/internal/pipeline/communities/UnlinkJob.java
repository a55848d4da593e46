package linkshed.internal.pipeline.communities;

import java.io.IOException;
import java.util.BitSet;
import linkshed.internal.data.graph.BlockWriter;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NodeSet;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;

/**
 * Copies the whole graph without the links of left-out nodes, for the methods that search beyond
 * the base set. Each mapper copies a block.
 */
final class UnlinkJob {
  record Parameters(GraphFolder graph, NodeSet leftOut, NodeMapping nodeMapping) {}

  private UnlinkJob() {}

  static GraphFolder run(StageRun run, Parameters parameters) throws IOException {
    return GraphFolder.of(
        parameters
            .graph
            .eachBlock(BlockWriter.prepare(run.job("unlink", parameters)))
            .map(UnlinkMapper.class)
            .run());
  }

  static final class UnlinkMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int block, Parameters parameters, TaskOutput out) throws IOException {
      BitSet leftOut = parameters.leftOut.read();
      CsrGraph rows = parameters.graph.rows(block);
      LinkList kept = new LinkList();
      rows.forEachLink(
          (source, target, count) -> {
            if (!leftOut.get(source) && !leftOut.get(target)) {
              kept.add(source, target, count);
            }
          });
      BlockWriter.writeLinks(out, block, kept.toCsr(rows.first(), rows.nodeCount()));
      BlockWriter.writeNodes(
          out, rows.first(), parameters.graph.names(block), parameters.nodeMapping);
    }
  }
}
