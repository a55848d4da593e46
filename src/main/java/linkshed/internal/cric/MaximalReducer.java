package linkshed.internal.cric;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import linkshed.avro.Group;
import linkshed.internal.job.Records;
import linkshed.internal.math.cohesion.Cluster;
import linkshed.internal.math.cohesion.Maximal;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Reducer;

/** Writes the maximal candidates in rank order. */
final class MaximalReducer
    extends Reducer<LongWritable, AvroValue<Group>, Text, AvroValue<SpecificRecord>> {
  @Override
  protected void reduce(LongWritable key, Iterable<AvroValue<Group>> values, Context context)
      throws IOException, InterruptedException {
    Set<Cluster> distinct = new TreeSet<>(Comparator.comparing(Cluster::members, Arrays::compare));
    for (AvroValue<Group> value : values) {
      distinct.add(new Cluster(Groups.members(value.datum()), value.datum().getStrength()));
    }
    List<Cluster> ranked =
        Maximal.ranked(List.copyOf(distinct), Cric.MARGIN.get(context.getConfiguration()));
    for (Cluster cluster : ranked) {
      Records.emit(context, Cric.GROUPS, Groups.of(cluster));
    }
    context.getCounter(Cric.Count.CANDIDATES).increment(distinct.size());
    context.getCounter(Cric.Count.MAXIMAL).increment(ranked.size());
  }
}
