package linkshed.internal.pipeline.communities.cric;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import linkshed.avro.Group;
import linkshed.internal.math.cohesion.Cluster;
import linkshed.internal.pipeline.communities.method.IdLists;
import linkshed.internal.records.CricPiece;

/** Clusters as records. */
final class ClusterRecords {
  private ClusterRecords() {}

  static Group of(Cluster cluster) {
    return new Group(IntArrayList.wrap(cluster.members()), List.of(), cluster.strength());
  }

  static CricPiece piece(int[] members) {
    return new CricPiece(IdLists.list(members));
  }
}
