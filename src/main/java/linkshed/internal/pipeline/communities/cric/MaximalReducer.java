package linkshed.internal.pipeline.communities.cric;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import linkshed.avro.Group;
import linkshed.internal.engine.job.Records;
import linkshed.internal.math.cohesion.Cluster;
import linkshed.internal.math.cohesion.MaximalClusters;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.IdLists;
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
      distinct.add(
          new Cluster(IdLists.array(value.datum().getMembers()), value.datum().getStrength()));
    }
    List<Cluster> ranked =
        MaximalClusters.ranked(
            List.copyOf(distinct), CricMethod.MARGIN.get(context.getConfiguration()));
    for (Cluster cluster : ranked) {
      Records.emit(context, FoundGroups.GROUPS, ClusterRecords.of(cluster));
    }
    context.getCounter(CricMethod.Count.CANDIDATES).increment(distinct.size());
    context.getCounter(CricMethod.Count.MAXIMAL).increment(ranked.size());
  }
}
