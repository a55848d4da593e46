package linkshed.internal.cric;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.avro.Group;
import linkshed.internal.job.Records;
import linkshed.internal.math.cohesion.Cluster;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Reducer;

/** Finds every candidate within its pieces, and passes on those that the mapper found. */
final class CandidateReducer
    extends Reducer<LongWritable, AvroValue<Group>, Text, AvroValue<SpecificRecord>> {
  @Override
  protected void reduce(LongWritable key, Iterable<AvroValue<Group>> values, Context context)
      throws IOException, InterruptedException {
    List<int[]> pieces = new ArrayList<>();
    for (AvroValue<Group> value : values) {
      if (value.datum().getStrength() == null) {
        pieces.add(Groups.members(value.datum()));
      } else {
        Records.emit(context, Cric.CANDIDATES, value.datum());
      }
    }
    if (!pieces.isEmpty()) {
      for (Cluster cluster : new Exploration(context).explore(pieces, 0).found()) {
        Records.emit(context, Cric.CANDIDATES, Groups.of(cluster));
      }
    }
  }
}
