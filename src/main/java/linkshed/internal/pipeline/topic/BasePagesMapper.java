package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.data.pages.LegacyPageMapper;
import linkshed.internal.data.pages.PageParts;
import linkshed.internal.data.pages.StoredPages;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.stage.StageRun;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.Text;

/**
 * Copies the pages of a root file's base set out of the crawl, without their furniture. It holds
 * the base set's names.
 */
final class BasePagesMapper extends LegacyPageMapper<Text, AvroValue<SpecificRecord>> {
  private final Set<String> nodes = new HashSet<>();
  private NodeMapping nodeMapping = NodeMapping.PAGES;

  static JobOutput run(StageRun run, GraphFolder base, NodeMapping nodeMapping) throws IOException {
    StoredPages pages = run.read(IngestOutput.TYPE).pages(Furniture.OPTION.get(run.conf()));
    return nodeMapping
        .handTo(pages.share(run.job("pages"), Integer.MAX_VALUE))
        .set(TaskKeys.GRAPH, base)
        .compress(TopicOutput.PAGES)
        .map(BasePagesMapper.class)
        .run();
  }

  @Override
  protected void setup(Context context) throws IOException {
    nodeMapping = NodeMapping.from(context.getConfiguration());
    GraphFolder base = GraphFolder.from(context.getConfiguration(), TaskKeys.GRAPH);
    for (int block = 0; block < base.blocks().count(); block++) {
      Collections.addAll(nodes, base.names(block));
    }
  }

  @Override
  protected void read(PageParts page, Context context) throws IOException, InterruptedException {
    if (nodes.contains(nodeMapping.nodeOf(page.page().getUrl()))) {
      Records.emit(context, TopicOutput.PAGES, page.withoutFurniture(nodeMapping));
    }
  }
}
