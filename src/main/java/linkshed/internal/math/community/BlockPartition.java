package linkshed.internal.math.community;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import linkshed.internal.math.community.BlockModel.Mass;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.partition.Assignments;

/**
 * A region of a graph, divided among groups that compete for its nodes. Competition only shortens
 * the {@link BlockModel}'s description. Group {@link #REST} is all that no group claims, with the
 * graph beyond the region. A pass over some nodes is linear in their links.
 */
final class BlockPartition {
  private static final int REST = 0;

  /** Allows every group but the rest. */
  static final IntPredicate CLAIMED = group -> group != REST;

  /** Savings below this are rounding. */
  private static final double LEAST_SAVING = 1e-3;

  private static final int MAX_PASSES = 30;

  private final CsrGraph region;
  private final int[] degrees;
  private final int[] groups;

  /** Whether a neighbour has moved since the node was last looked at. */
  private final boolean[] waiting;

  private final BlockModel model;
  private final Runnable progress;

  /** Scratch: the links to each group from the nodes last tallied, and the groups that have any. */
  private int[] tally = new int[16];

  private final IntArrayList tallied = new IntArrayList();

  BlockPartition(Part part, Runnable progress) {
    this(part, 1, progress);
  }

  /**
   * For one of many parts that are divided alike. Were the rest taken for one group, each group
   * here would seem too costly, and small cliques would merge.
   */
  static BlockPartition amongOthers(Part part, Runnable progress) {
    return new BlockPartition(part, (double) part.graphNodes() / part.degrees().length, progress);
  }

  private BlockPartition(Part part, double scale, Runnable progress) {
    this.progress = progress;
    region = part.links();
    degrees = part.degrees();
    groups = new int[degrees.length];
    waiting = new boolean[degrees.length];
    long volume = part.graphVolume();
    model =
        new BlockModel(new Mass(part.graphNodes(), volume, volume / 2), saturation(volume), scale);
  }

  /** The mean chance, from their degrees alone, that the ends of a link are linked. */
  private double saturation(long graphVolume) {
    double[] sum = {0};
    region.forEachLink(
        (from, to, count) ->
            sum[0] += Math.min(1, (double) degrees[from] * degrees[to] / graphVolume));
    return sum[0] / Math.max(1, region.linkCount());
  }

  double length() {
    return model.length();
  }

  private int addGroup() {
    int group = model.addGroup();
    if (group == tally.length) {
      tally = Arrays.copyOf(tally, group * 2);
    }
    return group;
  }

  /** The given nodes by group, without the rest. */
  List<int[]> members(int[] nodes) {
    Int2ObjectOpenHashMap<IntArrayList> members = new Int2ObjectOpenHashMap<>();
    for (int node : nodes) {
      if (groups[node] != REST) {
        members.computeIfAbsent(groups[node], group -> new IntArrayList()).add(node);
      }
    }
    return members
        .keySet()
        .intStream()
        .sorted()
        .mapToObj(group -> members.get(group).toIntArray())
        .toList();
  }

  /** Makes a group of each claim. The smallest wins a node, as merging is easier than splitting. */
  void claim(List<int[]> claims) {
    int[][] bySize =
        claims.stream()
            .sorted(Comparator.comparingInt(claim -> claim.length))
            .toArray(int[][]::new);
    int first = model.groupLimit();
    for (int[] claim : bySize) {
      int group = addGroup();
      Arrays.stream(claim).filter(node -> groups[node] < first).forEach(node -> move(node, group));
    }
  }

  /**
   * Divides a group by claims and competition. This is undone unless the description gets shorter.
   */
  boolean divide(int[] members, List<int[]> claims) {
    double before = length();
    int group = groups[members[0]];
    int first = model.groupLimit();
    claim(claims);
    relax(members, other -> other == group || other >= first);
    if (length() < before - LEAST_SAVING) {
      return true;
    }
    Arrays.stream(members).forEach(node -> move(node, group));
    return false;
  }

  /**
   * Makes a group of a cut, and lets the nodes of the cut and of the group that it came from
   * compete. This is undone unless the description gets shorter.
   */
  void reshape(int[] members, int[] cut) {
    double before = length();
    int[] nodes =
        IntStream.concat(Arrays.stream(members), Arrays.stream(cut)).sorted().distinct().toArray();
    int[] homes = Assignments.pick(groups, nodes);
    claim(List.of(cut));
    relax(nodes, CLAIMED);
    if (length() >= before - LEAST_SAVING) {
      for (int i = 0; i < nodes.length; i++) {
        move(nodes[i], homes[i]);
      }
    }
  }

  private void move(int node, int to) {
    int from = groups[node];
    if (from != to) {
      tally(node);
      Mass single = new Mass(1, degrees[node], 0);
      model.change(
          from,
          model.mass(from).minus(single, tally[from]),
          to,
          model.mass(to).plus(single, tally[to]));
      groups[node] = to;
    }
  }

  /** Moves nodes and merges groups, among the allowed groups, while that saves anything. */
  void relax(int[] nodes, IntPredicate allowed) {
    int pass = 0;
    do {
      compete(nodes, allowed);
    } while (++pass < MAX_PASSES && merge(nodes, allowed));
  }

  /** Gives each node to the neighbouring group that explains its links best. */
  private void compete(int[] nodes, IntPredicate allowed) {
    Arrays.stream(nodes).forEach(node -> waiting[node] = true);
    boolean moved = true;
    for (int pass = 0; moved && pass < MAX_PASSES; pass++) {
      progress.run();
      moved = false;
      for (int node : nodes) {
        int best = waiting[node] ? bestGroup(node, allowed) : groups[node];
        waiting[node] = false;
        if (best != groups[node]) {
          move(node, best);
          moved = true;
          for (int k = region.offsets()[node]; k < region.offsets()[node + 1]; k++) {
            waiting[region.targets()[k]] = true;
          }
        }
      }
    }
  }

  /**
   * Joins each group of these nodes, smallest first, to its best allowed neighbour if that saves
   * anything.
   */
  private boolean merge(int[] nodes, IntPredicate allowed) {
    List<int[]> bySize = new ArrayList<>(members(nodes));
    bySize.sort(Comparator.comparingInt(members -> members.length));
    boolean merged = false;
    for (int[] members : bySize) {
      int group = groups[members[0]];
      Mass mass = model.mass(group);
      if (mass.size() != members.length) {
        // It has just taken another group in, and has its turn in the next pass.
        continue;
      }
      tally(members);
      int best = group;
      double most = LEAST_SAVING;
      for (int i = 0; i < tallied.size(); i++) {
        int other = tallied.getInt(i);
        if (other != group && other != REST && allowed.test(other)) {
          double saving =
              model.saving(group, Mass.NONE, other, model.mass(other).plus(mass, tally[other]));
          if (saving > most) {
            most = saving;
            best = other;
          }
        }
      }
      merged |= best != group;
      for (int node : members) {
        move(node, best);
      }
    }
    return merged;
  }

  private int bestGroup(int node, IntPredicate allowed) {
    int own = groups[node];
    tally(node);
    Mass single = new Mass(1, degrees[node], 0);
    Mass left = model.mass(own).minus(single, tally[own]);
    int best = own;
    double most = LEAST_SAVING;
    for (int i = 0; i < tallied.size(); i++) {
      int other = tallied.getInt(i);
      if (other != own && allowed.test(other)) {
        double saving =
            model.saving(own, left, other, model.mass(other).plus(single, tally[other]));
        if (saving > most) {
          most = saving;
          best = other;
        }
      }
    }
    return best;
  }

  private void tally(int... nodes) {
    for (int i = 0; i < tallied.size(); i++) {
      tally[tallied.getInt(i)] = 0;
    }
    tallied.clear();
    for (int node : nodes) {
      for (int k = region.offsets()[node]; k < region.offsets()[node + 1]; k++) {
        count(groups[region.targets()[k]], 1);
      }
      count(REST, degrees[node] - region.degree(node));
    }
  }

  private void count(int group, int links) {
    if (tally[group] == 0 && links > 0) {
      tallied.add(group);
    }
    tally[group] += links;
  }
}
