package linkshed.internal.pipeline.communities.cric;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.internal.engine.job.Records;
import linkshed.internal.math.cohesion.Cluster;
import linkshed.internal.pipeline.communities.method.IdLists;
import linkshed.internal.records.CricPiece;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Reducer;

/** Finds every candidate within its pieces, and passes on those that the mapper found. */
final class CandidateReducer
    extends Reducer<LongWritable, AvroValue<SpecificRecord>, Text, AvroValue<SpecificRecord>> {
  @Override
  protected void reduce(
      LongWritable key, Iterable<AvroValue<SpecificRecord>> values, Context context)
      throws IOException, InterruptedException {
    List<int[]> pieces = new ArrayList<>();
    for (AvroValue<SpecificRecord> value : values) {
      if (value.datum() instanceof CricPiece piece) {
        pieces.add(IdLists.array(piece.getMembers()));
      } else {
        Records.emit(context, CricMethod.CANDIDATES, value.datum());
      }
    }
    if (!pieces.isEmpty()) {
      for (Cluster cluster : new Exploration(context).explore(pieces, 0).found()) {
        Records.emit(context, CricMethod.CANDIDATES, ClusterRecords.of(cluster));
      }
    }
  }
}
