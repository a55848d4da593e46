package linkshed.internal.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import linkshed.avro.LinkBatch;
import linkshed.internal.job.Records;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.names.Level;
import linkshed.internal.store.Batches;
import linkshed.internal.store.BlockWriter;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/** Builds a graph of one block from all the batches, with no shuffle. */
final class WholeGraphMapper
    extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
  @Override
  protected void map(IntWritable task, NullWritable none, Context context)
      throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    Level level = Level.OPTION.get(conf);
    List<LinkBatch> batches =
        Records.readAll(
            conf, new Path(conf.getRaw(GraphStage.INPUT)), Batches.SET, LinkBatch.class);
    NameTable table = new NameTable();
    List<int[]> numbers = new ArrayList<>();
    batches.forEach(batch -> numbers.add(BatchNames.addTo(table, batch, level)));
    SortedNames sorted = SortedNames.of(table);
    BlockWriter.writeNodes(context, 0, sorted.names());

    LinkList links =
        new LinkList(batches.stream().mapToInt(LinkBatch::getLinkCount).reduce(0, Math::addExact));
    for (int b = 0; b < batches.size(); b++) {
      int[] ids = numbers.get(b);
      Arrays.setAll(ids, i -> sorted.places()[ids[i]]);
      context
          .getCounter(GraphStage.Dropped.SELF_LINKS)
          .increment(BatchNames.translate(batches.get(b), ids, links));
    }
    BlockWriter.writeLinks(context, 0, links.toRows(0, table.size()));
  }
}
