package linkshed.internal.math.tracking;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMaps;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import linkshed.internal.math.iteration.Vectors;

/**
 * Tells real splits and merges from noise: two sets of nodes must stay apart, or together, in the
 * next periods that contain both. If the timeline ends too soon for that, the change counts as
 * recent, unless the same change came and went in the periods before.
 */
final class ChangeConfirmation {
  enum Verdict {
    NOISE,
    RECENT,
    LASTING
  }

  /** A period contains a set if it has this share of the set's weight. */
  private static final double MIN_PRESENT_SHARE = 0.15;

  /** Two sets are together if their distributions over a period's groups have this cosine. */
  private static final double MIN_COSINE = 0.5;

  private final Snapshot now;
  private final Collection<Snapshot> behind;
  private final List<Snapshot> ahead;
  private final int needed;

  /** Cached, since a group's core is compared with many other sets. */
  private final IdentityHashMap<IntList, Map<Snapshot, Int2DoubleMap>> distributions =
      new IdentityHashMap<>();

  ChangeConfirmation(Snapshot now, Collection<Snapshot> behind, List<Snapshot> ahead, int periods) {
    this.now = now;
    this.behind = behind;
    this.ahead = ahead;
    needed = periods - 1;
  }

  /** How far to look either way, as the crawler may skip a site for a while. */
  static int window(int periods) {
    return 3 * (periods - 1);
  }

  /** Judges a merge ({@code together}) or a split of two sets of indexes into this snapshot. */
  Verdict judge(IntList one, IntList other, boolean together) {
    int seen = 0;
    for (int i = 0; i < ahead.size() && seen < needed; i++) {
      double cosine = cosine(one, other, ahead.get(i));
      if (!Double.isNaN(cosine)) {
        if ((cosine >= MIN_COSINE) != together) {
          return Verdict.NOISE;
        }
        seen++;
      }
    }
    if (seen == needed) {
      return Verdict.LASTING;
    }
    boolean ending = ahead.size() < needed;
    return ending
            && behind.stream()
                .mapToDouble(past -> cosine(one, other, past))
                .noneMatch(cosine -> together ? cosine >= MIN_COSINE : cosine < MIN_COSINE)
        ? Verdict.RECENT
        : Verdict.NOISE;
  }

  /** NaN unless the period contains both sets. */
  private double cosine(IntList one, IntList other, Snapshot period) {
    Int2DoubleMap first = distribution(one, period);
    Int2DoubleMap second = distribution(other, period);
    double sum = 0;
    for (Int2DoubleMap.Entry group : first.int2DoubleEntrySet()) {
      sum += group.getDoubleValue() * second.get(group.getIntKey());
    }
    return first.isEmpty() || second.isEmpty() ? Double.NaN : sum;
  }

  /** The set's weight in each of a period's groups, as a unit vector; empty if it is absent. */
  private Int2DoubleMap distribution(IntList set, Snapshot period) {
    return distributions
        .computeIfAbsent(set, key -> new HashMap<>())
        .computeIfAbsent(period, key -> computeDistribution(set, period));
  }

  private Int2DoubleMap computeDistribution(IntList set, Snapshot period) {
    Int2DoubleOpenHashMap distribution = new Int2DoubleOpenHashMap();
    double total = 0;
    for (int index : set.toIntArray()) {
      int there = period.indexOf(now.node(index));
      total += now.weight(index);
      if (there >= 0) {
        distribution.addTo(period.group(there), Math.min(now.weight(index), period.weight(there)));
      }
    }
    double[] weights = distribution.values().toDoubleArray();
    if (Vectors.sum(weights) < MIN_PRESENT_SHARE * total) {
      return Int2DoubleMaps.EMPTY_MAP;
    }
    double length = Math.sqrt(Vectors.sumOfSquares(weights));
    distribution
        .int2DoubleEntrySet()
        .forEach(group -> group.setValue(group.getDoubleValue() / length));
    return distribution;
  }
}
