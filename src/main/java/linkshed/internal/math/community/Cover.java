package linkshed.internal.math.community;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import linkshed.internal.math.cohesion.Subgraphs;
import linkshed.internal.math.graph.Adjacency;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.partition.Assignments;

/**
 * A cover: groups that may overlap, with the undirected subgraph induced by their union. Groups are
 * sorted node ids of the whole graph. Memory is linear in the subgraph and the memberships.
 */
public final class Cover {
  /**
   * One group's subgraph and measures.
   *
   * @param links among the members, each numbered by its index in the group
   * @param conductance cut / min(volume, volume of the rest); 0 if nothing is cut
   * @param rootedShare the share of members with more neighbours inside than outside
   */
  public record Shape(CsrGraph links, double conductance, double rootedShare) {
    public static Shape of(Part group) {
      CsrGraph links = group.links();
      long volume = 0;
      int rooted = 0;
      for (int i = 0; i < links.nodeCount(); i++) {
        volume += group.degrees()[i];
        rooted += 2 * links.degree(i) > group.degrees()[i] ? 1 : 0;
      }
      long cut = volume - links.linkCount();
      double conductance =
          cut == 0 ? 0 : (double) cut / Math.min(volume, group.graphVolume() - volume);
      return new Shape(links, conductance, (double) rooted / links.nodeCount());
    }
  }

  private final Adjacency whole;
  private final int[] union;
  private final CsrGraph graph;
  private final Subgraphs subgraphs;
  private final List<int[]> groups;

  private final MembershipIndex memberships;

  /** For each node, the one group that it belongs to in Q and in the links between groups. */
  private final int[] primaryGroups;

  public Cover(Adjacency undirected, List<int[]> members) {
    whole = undirected;
    BitSet covered = new BitSet();
    members.forEach(group -> Arrays.stream(group).forEach(covered::set));
    union = covered.stream().toArray();
    boolean all = union.length == undirected.nodeCount();
    if (undirected instanceof CsrGraph rows) {
      graph = all ? rows : new Subgraphs(rows).induced(union);
    } else {
      graph = undirected.induced(union);
    }
    groups = all ? members : members.stream().map(this::localIds).toList();
    memberships = new MembershipIndex(groups, union.length);
    subgraphs = new Subgraphs(graph);
    boolean disjoint = members.stream().mapToLong(group -> group.length).sum() == union.length;
    primaryGroups = disjoint ? Assignments.of(groups, union.length) : primaryGroups();
  }

  /** The covered nodes, ascending. */
  public int[] union() {
    return union;
  }

  /** The subgraph induced by the union, each node numbered by its index there. */
  public CsrGraph graph() {
    return graph;
  }

  /** The groups, as nodes of {@link #graph}. */
  public List<int[]> groups() {
    return groups;
  }

  public Shape shape(int group) {
    int[] members = groups.get(group);
    int[] degrees = new int[members.length];
    Arrays.setAll(degrees, i -> whole.degree(union[members[i]]));
    return Shape.of(
        new Part(subgraphs.induced(members), degrees, whole.nodeCount(), whole.linkCount()));
  }

  /** The other groups that a group's members have neighbours in. */
  public InterCommunityLinks linksToOthers(int group) {
    InterCommunityLinks links = new InterCommunityLinks();
    for (int node : groups.get(group)) {
      for (int k = graph.offsets()[node]; k < graph.offsets()[node + 1]; k++) {
        if (primaryGroups[graph.targets()[k]] != group) {
          links.add(primaryGroups[graph.targets()[k]]);
        }
      }
    }
    return links;
  }

  /** The smallest larger group that holds all of a group, the earlier on a tie; or -1. */
  public int enclosing(int group) {
    int[] members = groups.get(group);
    int rarest =
        Arrays.stream(members)
            .reduce(members[0], (a, b) -> memberships.count(b) < memberships.count(a) ? b : a);
    int best = -1;
    for (int other : memberships.of(rarest).toArray()) {
      int[] around = groups.get(other);
      if (around.length > members.length
          && (best < 0 || around.length < groups.get(best).length)
          && Arrays.stream(members).allMatch(node -> Arrays.binarySearch(around, node) >= 0)) {
        best = other;
      }
    }
    return best;
  }

  /**
   * Newman's modularity Q on the links inside the union, or 0 if there are none. A node in several
   * groups counts where it has most neighbours, and in the earliest of those.
   */
  public double modularity() {
    if (graph.linkCount() == 0) {
      return 0;
    }
    long[] inner = new long[groups.size()];
    long[] volumes = new long[groups.size()];
    graph.forEachLink(
        (from, to, count) -> {
          volumes[primaryGroups[from]]++;
          inner[primaryGroups[from]] += primaryGroups[from] == primaryGroups[to] ? 1 : 0;
        });
    double q = 0;
    for (int group = 0; group < groups.size(); group++) {
      double share = (double) volumes[group] / graph.linkCount();
      q += (double) inner[group] / graph.linkCount() - share * share;
    }
    return q;
  }

  private int[] localIds(int[] nodes) {
    return Arrays.stream(nodes).map(node -> Arrays.binarySearch(union, node)).toArray();
  }

  private int[] primaryGroups() {
    int[] best = new int[union.length];
    int[] most = new int[union.length];
    Arrays.fill(most, -1);
    for (int group = 0; group < groups.size(); group++) {
      int[] members = groups.get(group);
      CsrGraph links = subgraphs.induced(members);
      for (int i = 0; i < members.length; i++) {
        if (links.degree(i) > most[members[i]]) {
          most[members[i]] = links.degree(i);
          best[members[i]] = group;
        }
      }
    }
    return best;
  }
}
