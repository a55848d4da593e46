package linkshed.internal.pipeline.centrality;

import java.io.IOException;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.centrality.WeakComponents;
import linkshed.internal.records.BlockInts;

/**
 * Finds the components in one pass over the blocks. It holds one block at a time, and four bytes a
 * node.
 */
final class ComponentsJob {
  private static final String SET = "components";

  private ComponentsJob() {}

  static RecordSet<BlockInts> run(StageRun run, GraphFolder graph) throws IOException {
    return run.job("components", graph)
        .seekable(SET)
        .map(ComponentsMapper.class)
        .run()
        .set(SET, BlockInts.class);
  }

  static final class ComponentsMapper extends SingleTaskMapper<GraphFolder> {
    @Override
    protected void map(GraphFolder graph, TaskOutput out) throws IOException {
      WeakComponents components = new WeakComponents(graph.nodeCount());
      for (int block = 0; block < graph.blocks().count(); block++) {
        out.progress();
        graph.rows(block).forEachLink(components);
      }
      IntVectors.writeAll(out, SET, graph.blocks(), components.numbers());
    }
  }
}
