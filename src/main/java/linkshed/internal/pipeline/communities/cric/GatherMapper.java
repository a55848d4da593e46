package linkshed.internal.pipeline.communities.cric;

import java.io.IOException;
import linkshed.avro.Group;
import linkshed.internal.engine.task.ShuffleKey;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;

/** Sends every candidate to one reducer, which puts them in order itself. */
final class GatherMapper
    extends Mapper<AvroKey<Group>, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
  @Override
  protected void map(AvroKey<Group> candidate, NullWritable none, Context context)
      throws IOException, InterruptedException {
    context.write(ShuffleKey.to(0, 0), new AvroValue<>(candidate.datum()));
  }
}
