package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.ShuffleKey;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.mapreduce.AvroJob;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/** Joins titles to nodes when there is no query, for a graph of any size. */
final class TitleJoinJob {
  /** A host takes the title of its shortest URL that has one, which is usually its home page. */
  private static final Comparator<PageHeading> ORDER =
      Comparator.comparing((PageHeading page) -> page.getTitle().isEmpty())
          .thenComparingInt(page -> page.getUrl().length())
          .thenComparing(PageHeading::getUrl);

  private TitleJoinJob() {}

  static PageHeading better(PageHeading one, PageHeading other) {
    return ORDER.compare(one, other) <= 0 ? one : other;
  }

  /** Runs the job and makes its traits part of the stage's output. */
  static void run(StageRun run, GraphFolder graph, NodeMapping nodeMapping, RecordSet<Page> pages)
      throws IOException {
    JobOutput traits =
        run.job("titles")
            .read(pages)
            .configure(job -> AvroJob.setInputKeySchema(job, PageHeading.getClassSchema()))
            .set(TaskKeys.GRAPH, graph)
            .configure(job -> nodeMapping.handTo(job.getConfiguration()))
            .map(TitleMapper.class)
            .shuffleToBlocks(PageHeading.getClassSchema())
            .reduce(TitleReducer.class, graph.blocks().count())
            .run();
    run.keep(traits, TopicOutput.TRAITS);
  }

  static final class TitleMapper
      extends Mapper<AvroKey<PageHeading>, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
    private NameRanges ranges = new NameRanges(List.of());
    private NodeMapping nodeMapping = NodeMapping.PAGES;

    @Override
    protected void setup(Context context) throws IOException {
      ranges = GraphFolder.from(context.getConfiguration(), TaskKeys.GRAPH).ranges();
      nodeMapping = NodeMapping.from(context.getConfiguration());
    }

    @Override
    protected void map(AvroKey<PageHeading> key, NullWritable none, Context context)
        throws IOException, InterruptedException {
      PageHeading page = key.datum();
      if (!page.getTitle().isEmpty()) {
        context.write(
            ShuffleKey.to(ranges.blockOf(nodeMapping.nodeOf(page.getUrl())), 0),
            new AvroValue<>(page));
      }
    }
  }

  static final class TitleReducer
      extends Reducer<LongWritable, AvroValue<PageHeading>, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void reduce(
        LongWritable key, Iterable<AvroValue<PageHeading>> values, Context context)
        throws IOException, InterruptedException {
      NodeMapping nodeMapping = NodeMapping.from(context.getConfiguration());
      Map<String, PageHeading> pages = new HashMap<>();
      values.forEach(
          value ->
              pages.merge(
                  nodeMapping.nodeOf(value.datum().getUrl()), value.datum(), TitleJoinJob::better));
      try (RecordFile<Node> nodes =
          GraphFolder.from(context.getConfiguration(), TaskKeys.GRAPH)
              .nodes(ShuffleKey.block(key))) {
        for (Node node : nodes) {
          PageHeading page = pages.get(node.getName());
          if (page != null) {
            Records.emit(
                context,
                TopicOutput.TRAITS,
                new NodeTraits(node.getId(), page.getTitle(), 1.0, 1.0));
          }
        }
      }
    }
  }
}
