package linkshed.internal.pipeline.communities;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import linkshed.avro.Group;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.math.community.Cover;
import linkshed.internal.math.graph.Adjacency;
import linkshed.internal.math.partition.DisjointCommunities;
import linkshed.internal.pipeline.communities.method.IdLists;

/** Work on a method's groups, which keeps their rank order. */
final class GroupLists {
  private GroupLists() {}

  /** Groups with the same members become one, which has all their seeds. */
  static List<Group> readDistinct(RecordSet<Group> groups) throws IOException {
    Map<List<Integer>, Group> distinct = new LinkedHashMap<>();
    groups.forEach(
        group -> {
          List<Integer> members = IdLists.list(IdLists.array(group.getMembers()));
          distinct
              .computeIfAbsent(
                  members, key -> new Group(members, new ArrayList<>(), group.getStrength()))
              .getSeeds()
              .addAll(group.getSeeds());
        });
    return List.copyOf(distinct.values());
  }

  /** One group for each page. A group that changes loses its strength. */
  static List<Group> disjoint(Adjacency undirected, List<Group> groups, double repairThreshold) {
    Cover cover = cover(undirected, groups);
    List<int[]> resolved =
        DisjointCommunities.resolve(cover.graph(), cover.groups(), repairThreshold);
    List<Group> disjoint = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      int[] members = Arrays.stream(resolved.get(i)).map(node -> cover.union()[node]).toArray();
      if (Arrays.equals(resolved.get(i), cover.groups().get(i))) {
        disjoint.add(groups.get(i));
      } else if (members.length > 0) {
        disjoint.add(new Group(IdLists.list(members), groups.get(i).getSeeds(), null));
      }
    }
    return disjoint;
  }

  static Cover cover(Adjacency undirected, List<Group> groups) {
    return new Cover(
        undirected, groups.stream().map(group -> IdLists.array(group.getMembers())).toList());
  }
}
