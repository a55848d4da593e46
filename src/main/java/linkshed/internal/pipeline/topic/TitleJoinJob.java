package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import linkshed.avro.Node;
import linkshed.avro.NodeTraits;
import linkshed.avro.Page;
import linkshed.avro.PageHeading;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.names.NameRanges;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import org.apache.avro.mapreduce.AvroJob;

/**
 * Joins titles to nodes when there is no query, for a graph of any size.
 *
 * <ol>
 *   <li>Mappers send each titled page to the block that holds its node.
 *   <li>Each reducer picks one title for each of its nodes, and emits it with weights of 1.
 * </ol>
 */
final class TitleJoinJob {
  /** A host takes the title of its shortest URL that has one, which is usually its home page. */
  private static final Comparator<PageHeading> ORDER =
      Comparator.comparing((PageHeading page) -> page.getTitle().isEmpty())
          .thenComparingInt(page -> page.getUrl().length())
          .thenComparing(PageHeading::getUrl);

  record Parameters(GraphFolder graph, NodeMapping nodeMapping) {}

  private TitleJoinJob() {}

  /** Runs the job and makes its traits part of the stage's output. */
  static void run(StageRun run, GraphFolder graph, NodeMapping nodeMapping, RecordSet<Page> pages)
      throws IOException {
    JobOutput traits =
        run.job("titles", new Parameters(graph, nodeMapping))
            .read(pages)
            .configure(job -> AvroJob.setInputKeySchema(job, PageHeading.getClassSchema()))
            .map(TitleMapper.class)
            .shuffleToBlocks(PageHeading.getClassSchema())
            .reduce(TitleReducer.class, graph.blocks().count())
            .run();
    run.keep(traits, TopicOutput.TRAITS);
  }

  static final class TitleMapper extends RecordMapper<Parameters, PageHeading> {
    private NameRanges ranges = new NameRanges(List.of());

    @Override
    protected void setup(Parameters parameters, TaskOutput out) throws IOException {
      ranges = parameters.graph.ranges();
    }

    @Override
    protected void map(PageHeading page, Parameters parameters, TaskOutput out) throws IOException {
      if (!page.getTitle().isEmpty()) {
        out.send(ranges.blockOf(parameters.nodeMapping.nodeOf(page.getUrl())), 0, page);
      }
    }
  }

  static final class TitleReducer extends BlockReducer<Parameters, PageHeading> {
    @Override
    protected void reduce(
        int block, Iterable<PageHeading> pages, Parameters parameters, TaskOutput out)
        throws IOException {
      Map<String, PageHeading> byNode = new HashMap<>();
      for (PageHeading page : pages) {
        byNode.merge(
            parameters.nodeMapping.nodeOf(page.getUrl()), page, BinaryOperator.minBy(ORDER));
      }
      try (RecordFile<Node> nodes = parameters.graph.nodes(block)) {
        for (Node node : nodes) {
          PageHeading page = byNode.get(node.getName());
          if (page != null) {
            out.emit(TopicOutput.TRAITS, new NodeTraits(node.getId(), page.getTitle(), 1.0, 1.0));
          }
        }
      }
    }
  }
}
