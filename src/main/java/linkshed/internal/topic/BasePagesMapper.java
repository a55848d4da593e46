package linkshed.internal.topic;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.IOException;
import linkshed.avro.Node;
import linkshed.avro.Page;
import linkshed.internal.job.JobPlan;
import linkshed.internal.job.RecordFile;
import linkshed.internal.job.Records;
import linkshed.internal.names.Level;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.BaseSet;
import linkshed.internal.store.GraphFolder;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/** Copies the base set's pages out of the crawl. It holds the base set's names. */
class BasePagesMapper extends Mapper<AvroKey<Page>, NullWritable, Text, AvroValue<SpecificRecord>> {
  static final int OUTSIDE = -1;

  private final Object2IntOpenHashMap<String> ids = new Object2IntOpenHashMap<>();
  private Level level = Level.PAGE;

  static JobPlan plan(StageRun run, GraphFolder base, Level level) throws IOException {
    return run.job("pages")
        .read(run.of("ingest").folder(), BaseSet.PAGES)
        .set(TaskKeys.GRAPH, base)
        .set(TaskKeys.LEVEL, level)
        .compress(BaseSet.PAGES)
        .map(BasePagesMapper.class);
  }

  @Override
  protected void setup(Context context) throws IOException {
    level = TaskKeys.level(context.getConfiguration());
    GraphFolder base = GraphFolder.from(context.getConfiguration(), TaskKeys.GRAPH);
    for (int block = 0; block < base.blocks().count(); block++) {
      try (RecordFile<Node> nodes = base.nodes(block)) {
        nodes.forEach(node -> ids.put(node.getName(), node.getId()));
      }
    }
  }

  @Override
  protected void map(AvroKey<Page> key, NullWritable none, Context context)
      throws IOException, InterruptedException {
    if (nodeOf(key.datum().getUrl()) != OUTSIDE) {
      Records.emit(context, BaseSet.PAGES, key.datum());
    }
  }

  /** The id in the base set of a page's node, or {@link #OUTSIDE}. */
  final int nodeOf(String url) {
    return ids.getOrDefault(level.fold(url), OUTSIDE);
  }
}
