package linkshed.internal.cric;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import linkshed.avro.Group;
import linkshed.internal.math.cohesion.Cluster;

/** Clusters as records. A piece that is still to be examined has no strength. */
final class Groups {
  private Groups() {}

  static Group of(Cluster cluster) {
    return new Group(IntArrayList.wrap(cluster.members()), List.of(), cluster.strength());
  }

  static Group piece(int[] members) {
    return new Group(IntArrayList.wrap(members), List.of(), null);
  }

  static int[] members(Group group) {
    return group.getMembers().stream().mapToInt(Integer::intValue).toArray();
  }
}
