package linkshed.internal.cric;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import linkshed.avro.Group;
import linkshed.internal.job.Records;
import linkshed.internal.math.cohesion.Candidates;
import linkshed.internal.math.cohesion.Cluster;
import linkshed.internal.store.GraphFolder;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Reducer;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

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
    Configuration conf = context.getConfiguration();
    List<Cluster> found = new ArrayList<>();
    new Candidates(GraphFolder.from(conf, Cric.GRAPH).allRows(), Cric.EFFORT.get(conf))
        .explore(pieces, 0, collect(found, context));
    for (Cluster cluster : found) {
      Records.emit(context, Cric.CANDIDATES, Groups.of(cluster));
    }
  }

  /** Keeps the connected candidates, and tells Hadoop that the task is alive. */
  static Consumer<Candidates.Finding> collect(List<Cluster> found, TaskAttemptContext context) {
    return finding -> {
      context.progress();
      if (finding.bounded()) {
        context.getCounter(Cric.Count.BOUNDED_SPLITS).increment(1);
      }
      if (finding.cluster().strength() > 0) {
        found.add(finding.cluster());
      }
    };
  }
}
