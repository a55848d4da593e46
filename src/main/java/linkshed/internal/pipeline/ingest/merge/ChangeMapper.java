package linkshed.internal.pipeline.ingest.merge;

import java.io.IOException;
import linkshed.avro.NameChunk;
import linkshed.avro.PageVerdict;
import linkshed.avro.ReadReceipt;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.records.MirrorLinks;
import linkshed.internal.records.RepeatCounts;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;

/** Sends each change to the reducer that rewrites that reading task's output, in batch order. */
final class ChangeMapper
    extends Mapper<AvroKey<SpecificRecord>, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
  @Override
  protected void map(AvroKey<SpecificRecord> key, NullWritable none, Context context)
      throws IOException, InterruptedException {
    SpecificRecord change = key.datum();
    LongWritable route;
    if (change instanceof NameChunk chunk) {
      route = ShuffleKey.to(chunk.getTask(), 1 + chunk.getBatch());
    } else if (change instanceof MirrorLinks mirror) {
      route = ShuffleKey.to(mirror.getTask(), 0);
    } else if (change instanceof RepeatCounts totals) {
      route = ShuffleKey.to(totals.getTask(), 0);
    } else {
      route =
          ShuffleKey.to(
              change instanceof PageVerdict verdict
                  ? verdict.getTask()
                  : ((ReadReceipt) change).getTask(),
              0);
    }
    context.write(route, new AvroValue<>(change));
  }
}
