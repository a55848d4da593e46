package linkshed.internal.math.tracking;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.tracking.ChangeConfirmation.Verdict;
import linkshed.internal.math.tracking.CommunityTracker.Event;
import linkshed.internal.math.tracking.CommunityTracker.Kind;

/**
 * Matches one period's groups with the communities tracked so far.
 *
 * <ol>
 *   <li>Weigh the overlap of each group with each community.
 *   <li>Match them greedily, heaviest overlap first.
 *   <li>An unmatched group is a birth if little of it was seen before, and otherwise a split.
 *   <li>An unmatched community whose members lie in another's group has merged into that.
 * </ol>
 *
 * <p>A split or merge that {@link ChangeConfirmation} finds to be noise is ignored.
 */
final class CommunityMatching {
  /** An overlap is significant for a group or a community if it has this share of its weight. */
  private static final double MATCH_SHARE = 0.3;

  /** This share is enough if it holds for both, as when a site has replaced most of its links. */
  private static final double MUTUAL_SHARE = 0.1;

  /** A group's members from one community. Each weighs the lesser of its old and new weight. */
  private static final class Overlap {
    final int group;
    final int community;
    final IntList members = new IntArrayList();
    long weight;

    Overlap(int group, int community) {
      this.group = group;
      this.community = community;
    }
  }

  private final int period;
  private final Snapshot now;
  private final CsrGraph links;
  private final LastMemberships memory;
  private final ChangeConfirmation confirmation;
  private final List<Event> events = new ArrayList<>();

  /** The heaviest first. */
  private final List<Overlap> overlaps;

  /** Each community's heaviest overlap. */
  private final Map<Integer, Overlap> largest = new HashMap<>();

  private final int[] previous;
  private final long[] volumes;
  private final IntList[] members;

  /** For each group, its community, and in {@link #cores} its overlap with that. */
  private final int[] communityOf;

  private final IntList[] cores;
  private final BitSet isNew = new BitSet();
  private final IntSet present = new IntOpenHashSet();

  CommunityMatching(
      int period,
      Snapshot now,
      CsrGraph links,
      LastMemberships memory,
      ChangeConfirmation confirmation) {
    this.period = period;
    this.now = now;
    this.links = links;
    this.memory = memory;
    this.confirmation = confirmation;
    previous = IntStream.range(0, now.size()).map(index -> memory.of(now.node(index))).toArray();
    volumes = new long[now.groupCount()];
    communityOf = new int[volumes.length];
    members = Stream.generate(IntArrayList::new).limit(volumes.length).toArray(IntList[]::new);
    cores = members.clone();
    Map<Long, Overlap> found = new LinkedHashMap<>();
    for (int index = 0; index < now.size(); index++) {
      int group = now.group(index);
      int community = previous[index];
      volumes[group] += now.weight(index);
      members[group].add(index);
      if (community != 0) {
        Overlap overlap =
            found.computeIfAbsent(
                ((long) group << 32) | community, key -> new Overlap(group, community));
        overlap.members.add(index);
        overlap.weight += Math.min(now.weight(index), memory.weight(now.node(index)));
      }
    }
    overlaps =
        found.values().stream()
            .sorted(Comparator.comparingLong(overlap -> -overlap.weight))
            .toList();
    overlaps.forEach(overlap -> largest.putIfAbsent(overlap.community, overlap));
  }

  /** Call this once, and before {@link #events}. */
  int[] labels() {
    matchGroups();
    labelUnmatchedGroups();
    int[] labels = new int[now.size()];
    for (Overlap overlap : overlaps) {
      if (overlap.community == communityOf[overlap.group] || keepsCommunity(overlap)) {
        overlap.members.forEach(index -> labels[index] = overlap.community);
      }
    }
    // In a group that holds several communities, newcomers follow their neighbours. A new community
    // starts from its group's best-connected member.
    BitSet unstarted = (BitSet) isNew.clone();
    int[] heaviestFirst = IntStream.range(0, labels.length).toArray();
    IntArrays.mergeSort(heaviestFirst, (a, b) -> Integer.compare(now.weight(b), now.weight(a)));
    for (int index : heaviestFirst) {
      int group = now.group(index);
      if (unstarted.get(group)) {
        labels[index] = communityOf[group];
        unstarted.clear(group);
      } else if (labels[index] == 0) {
        labels[index] = majorityLabel(labels, index);
      }
    }
    return labels;
  }

  List<Event> events() {
    return events;
  }

  /** Pairs groups with communities, the heaviest overlaps first. */
  private void matchGroups() {
    for (Overlap overlap : overlaps) {
      boolean alike =
          overlap.weight >= MATCH_SHARE * volumes[overlap.group]
              || overlap.weight
                  >= MUTUAL_SHARE
                      * Math.max(volumes[overlap.group], memory.volume(overlap.community));
      if (alike
          && communityOf[overlap.group] == 0
          && 2 * overlap.weight >= largestOf(overlap).weight
          && present.add(overlap.community)) {
        communityOf[overlap.group] = overlap.community;
        cores[overlap.group] = overlap.members;
      }
    }
  }

  /** An unmatched group is a birth, a split, or noise that stays with its parent. */
  private void labelUnmatchedGroups() {
    Overlap[] parents = new Overlap[communityOf.length];
    long[] known = new long[communityOf.length];
    for (Overlap overlap : overlaps) {
      parents[overlap.group] = known[overlap.group] == 0 ? overlap : parents[overlap.group];
      known[overlap.group] += overlap.weight;
    }
    for (int group = 0; group < communityOf.length; group++) {
      if (communityOf[group] != 0 || members[group].isEmpty()) {
        continue;
      }
      Overlap parent = parents[group];
      if (known[group] < MATCH_SHARE * volumes[group]) {
        communityOf[group] = memory.newId();
        isNew.set(group);
        events.add(new Event(period, Kind.BORN, communityOf[group], 0, true));
        continue;
      }
      Overlap rest = largestOf(parent);
      Verdict verdict =
          rest.equals(parent)
              ? Verdict.NOISE
              : confirmation.judge(members[group], rest.members, false);
      if (verdict == Verdict.NOISE) {
        communityOf[group] = parent.community;
        cores[group] = parent.members;
        present.add(parent.community);
      } else {
        communityOf[group] = memory.restore(now, members[group]);
        isNew.set(group);
        events.add(
            new Event(
                period,
                Kind.SPLIT,
                communityOf[group],
                parent.community,
                verdict == Verdict.LASTING));
      }
    }
  }

  /**
   * Whether an overlap in another community's group is noise, and so keeps its old community.
   * Otherwise its members have moved, which is a merge if they are all that is left of theirs.
   */
  private boolean keepsCommunity(Overlap overlap) {
    boolean whole =
        !present.contains(overlap.community)
            && largestOf(overlap).equals(overlap)
            && overlap.weight >= MATCH_SHARE * memory.volume(overlap.community);
    if (!(whole || present.contains(overlap.community)) || !hasInnerLink(overlap)) {
      return false;
    }
    Verdict verdict = confirmation.judge(overlap.members, cores[overlap.group], true);
    // A new community keeps all the members that left other communities for it.
    if (verdict == Verdict.NOISE && (whole || !isNew.get(overlap.group))) {
      present.add(overlap.community);
      return true;
    }
    if (whole) {
      memory.merge(overlap.community, communityOf[overlap.group]);
      events.add(
          new Event(
              period,
              Kind.MERGED,
              overlap.community,
              communityOf[overlap.group],
              verdict == Verdict.LASTING));
    }
    return false;
  }

  private boolean hasInnerLink(Overlap overlap) {
    return overlap
        .members
        .intStream()
        .flatMap(index -> Arrays.stream(links.targets(index)))
        .anyMatch(other -> previous[other] == overlap.community);
  }

  /** The label of most of a node's neighbours, or else its group's. */
  private int majorityLabel(int[] labels, int index) {
    Int2IntOpenHashMap counts = new Int2IntOpenHashMap();
    int best = communityOf[now.group(index)];
    for (int other : links.targets(index)) {
      if (labels[other] != 0 && counts.addTo(labels[other], 1) >= counts.get(best)) {
        best = labels[other];
      }
    }
    return best;
  }

  private Overlap largestOf(Overlap overlap) {
    return largest.getOrDefault(overlap.community, overlap);
  }
}
