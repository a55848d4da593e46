package linkshed.internal.pipeline.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import linkshed.avro.LinkBatch;
import linkshed.internal.data.graph.BlockWriter;
import linkshed.internal.data.graph.VoteFilter;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.packed.NameTable;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.Mapper;

/** Builds a graph of one block from all the batches, with no shuffle. */
final class WholeGraphMapper
    extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
  @Override
  protected void map(IntWritable task, NullWritable none, Context context)
      throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    NodeMapping nodeMapping = NodeMapping.from(conf);
    List<LinkBatch> batches = RecordSet.from(conf, GraphStage.BATCHES, LinkBatch.class).readAll();
    NameTable table = new NameTable();
    List<int[]> numbers = new ArrayList<>();
    batches.forEach(batch -> numbers.add(BatchNames.addTo(table, batch, nodeMapping)));
    SortedNames sorted = SortedNames.of(table);
    // Links are sorted while names are written, for a laptop's one task has cores to spare.
    Counter selfLinks = context.getCounter(GraphStage.Dropped.SELF_LINKS);
    CompletableFuture<CsrGraph> rows =
        CompletableFuture.supplyAsync(() -> rows(batches, numbers, sorted.places(), selfLinks));
    BlockWriter.writeNodes(
        TaskOutput.legacy(context),
        0,
        sorted.names(),
        NodeMapping.from(context.getConfiguration()));
    BlockWriter.writeLinks(TaskOutput.legacy(context), 0, rows.join());
    if (conf.getBoolean(GraphStage.MARK_VOTES, false)) {
      LinkList votes = new LinkList();
      for (int b = 0; b < batches.size(); b++) {
        BatchNames.translateVotes(batches.get(b), numbers.get(b), votes);
      }
      VoteFilter.write(TaskOutput.legacy(context), rows.join(), votes.toCsr(0, table.size()));
    }
  }

  /** Leaves ids in place of the numbers. */
  private static CsrGraph rows(
      List<LinkBatch> batches, List<int[]> numbers, int[] places, Counter selfLinks) {
    LinkList links =
        new LinkList(batches.stream().mapToInt(LinkBatch::getLinkCount).reduce(0, Math::addExact));
    for (int b = 0; b < batches.size(); b++) {
      int[] ids = numbers.get(b);
      Arrays.setAll(ids, i -> places[ids[i]]);
      selfLinks.increment(BatchNames.translate(batches.get(b), ids, links));
    }
    return links.toCsr(0, places.length);
  }
}
