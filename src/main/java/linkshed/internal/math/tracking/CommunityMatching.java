package linkshed.internal.math.tracking;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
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

/** Decides which community each of one period's groups carries on, and what becomes of the rest. */
final class CommunityMatching {
  /**
   * A group is made of what has this share of its weight, and a community has gone where this share
   * of it is.
   */
  private static final double MUCH = 0.3;

  /**
   * A smaller share will do where it holds on both sides, as when a site has replaced most of its
   * links.
   */
  private static final double SOME = 0.1;

  /**
   * The members of one group that come from one community. A member weighs the less of its two
   * weights.
   */
  private static final class Piece {
    final int group;
    final int home;
    final IntList members = new IntArrayList();
    long weight;

    Piece(int group, int home) {
      this.group = group;
      this.home = home;
    }
  }

  private final int period;
  private final Snapshot now;
  private final CsrGraph links;
  private final LastMemberships homes;
  private final ChangeConfirmation persistence;
  private final List<CommunityTracker.Event> events = new ArrayList<>();

  /** The heaviest first. */
  private final List<Piece> pieces;

  /** Each community's heaviest piece. */
  private final Map<Integer, Piece> heirs = new HashMap<>();

  private final int[] oldHomes;
  private final long[] volumes;
  private final IntList[] members;

  /** For each group, its community and the members that stand for it. */
  private final int[] mains;

  private final IntList[] cores;
  private final BitSet founded = new BitSet();
  private final IntSet shown = new IntOpenHashSet();

  CommunityMatching(
      int period,
      Snapshot now,
      CsrGraph links,
      LastMemberships homes,
      ChangeConfirmation persistence) {
    this.period = period;
    this.now = now;
    this.links = links;
    this.homes = homes;
    this.persistence = persistence;
    oldHomes = IntStream.range(0, now.size()).map(place -> homes.of(now.node(place))).toArray();
    volumes = new long[now.groupCount()];
    mains = new int[volumes.length];
    members = Stream.generate(IntArrayList::new).limit(volumes.length).toArray(IntList[]::new);
    cores = members.clone();
    Map<Long, Piece> found = new LinkedHashMap<>();
    for (int place = 0; place < now.size(); place++) {
      int group = now.group(place);
      int home = oldHomes[place];
      volumes[group] += now.weight(place);
      members[group].add(place);
      if (home != 0) {
        Piece piece =
            found.computeIfAbsent(((long) group << 32) | home, key -> new Piece(group, home));
        piece.members.add(place);
        piece.weight += Math.min(now.weight(place), homes.weight(now.node(place)));
      }
    }
    pieces =
        found.values().stream().sorted(Comparator.comparingLong(piece -> -piece.weight)).toList();
    pieces.forEach(piece -> heirs.putIfAbsent(piece.home, piece));
  }

  /** Call this once, and before {@link #events}. */
  int[] labels() {
    carryOn();
    nameTheRest();
    int[] labels = new int[now.size()];
    for (Piece piece : pieces) {
      if (piece.home == mains[piece.group] || staysHome(piece)) {
        piece.members.forEach(place -> labels[place] = piece.home);
      }
    }
    // In a group that holds several communities, newcomers go with their neighbours. A community
    // that has just been founded starts from its group's best-connected member.
    BitSet unstarted = (BitSet) founded.clone();
    for (int place :
        IntStream.range(0, labels.length)
            .boxed()
            .sorted(Comparator.comparingInt(place -> -now.weight(place)))
            .toList()) {
      int group = now.group(place);
      if (unstarted.get(group)) {
        labels[place] = mains[group];
        unstarted.clear(group);
      } else if (labels[place] == 0) {
        labels[place] = commonest(labels, place);
      }
    }
    return labels;
  }

  List<CommunityTracker.Event> events() {
    return events;
  }

  /** Pairs groups with communities, the heaviest overlaps first. */
  private void carryOn() {
    for (Piece piece : pieces) {
      boolean alike =
          piece.weight >= MUCH * volumes[piece.group]
              || piece.weight >= SOME * Math.max(volumes[piece.group], homes.volume(piece.home));
      if (alike
          && mains[piece.group] == 0
          && 2 * piece.weight >= heir(piece).weight
          && shown.add(piece.home)) {
        mains[piece.group] = piece.home;
        cores[piece.group] = piece.members;
      }
    }
  }

  /** A group that carries no community on is new, or has split off, or only seems to have. */
  private void nameTheRest() {
    Piece[] parents = new Piece[mains.length];
    long[] known = new long[mains.length];
    for (Piece piece : pieces) {
      parents[piece.group] = known[piece.group] == 0 ? piece : parents[piece.group];
      known[piece.group] += piece.weight;
    }
    for (int group = 0; group < mains.length; group++) {
      if (mains[group] != 0 || members[group].isEmpty()) {
        continue;
      }
      Piece parent = parents[group];
      if (known[group] < MUCH * volumes[group]) {
        mains[group] = homes.found();
        founded.set(group);
        events.add(
            new CommunityTracker.Event(period, CommunityTracker.Kind.BORN, mains[group], 0, true));
        continue;
      }
      Piece rest = heir(parent);
      ChangeConfirmation.Verdict verdict =
          rest.equals(parent)
              ? ChangeConfirmation.Verdict.NOISE
              : persistence.judge(members[group], rest.members, false);
      if (verdict == ChangeConfirmation.Verdict.NOISE) {
        mains[group] = parent.home;
        cores[group] = parent.members;
        shown.add(parent.home);
      } else {
        mains[group] = homes.restore(now, members[group]);
        founded.set(group);
        events.add(
            new CommunityTracker.Event(
                period,
                CommunityTracker.Kind.SPLIT,
                mains[group],
                parent.home,
                verdict == ChangeConfirmation.Verdict.LASTING));
      }
    }
  }

  /**
   * Whether a piece in another community's group is there only for now. Otherwise it has moved, or
   * merged if it is all that is left.
   */
  private boolean staysHome(Piece piece) {
    boolean whole =
        !shown.contains(piece.home)
            && heir(piece).equals(piece)
            && piece.weight >= MUCH * homes.volume(piece.home);
    if (!(whole || shown.contains(piece.home)) || !hasInnerLink(piece)) {
      return false;
    }
    ChangeConfirmation.Verdict verdict = persistence.judge(piece.members, cores[piece.group], true);
    // A group that has just been founded keeps all that left other communities for it.
    if (verdict == ChangeConfirmation.Verdict.NOISE && (whole || !founded.get(piece.group))) {
      shown.add(piece.home);
      return true;
    }
    if (whole) {
      homes.merge(piece.home, mains[piece.group]);
      events.add(
          new CommunityTracker.Event(
              period,
              CommunityTracker.Kind.MERGED,
              piece.home,
              mains[piece.group],
              verdict == ChangeConfirmation.Verdict.LASTING));
    }
    return false;
  }

  private boolean hasInnerLink(Piece piece) {
    return piece
        .members
        .intStream()
        .flatMap(place -> Arrays.stream(links.targets(place)))
        .anyMatch(other -> oldHomes[other] == piece.home);
  }

  /** The label of most of a node's neighbours, or else its group's. */
  private int commonest(int[] labels, int place) {
    Int2IntOpenHashMap counts = new Int2IntOpenHashMap();
    int best = mains[now.group(place)];
    for (int other : links.targets(place)) {
      if (labels[other] != 0 && counts.addTo(labels[other], 1) >= counts.get(best)) {
        best = labels[other];
      }
    }
    return best;
  }

  private Piece heir(Piece piece) {
    return heirs.getOrDefault(piece.home, piece);
  }
}
