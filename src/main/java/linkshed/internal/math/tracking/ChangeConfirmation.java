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
 * Tells a change from noise: two sets of nodes have come together, or parted, only if they stay so
 * in the next periods that show both. Where the timeline ends too soon for that, the change counts
 * unless it was seen, and undone, in the periods before.
 */
final class ChangeConfirmation {
  enum Verdict {
    NOISE,
    RECENT,
    LASTING
  }

  /** A period shows a set if it has this share of the set's weight. */
  private static final double MIN_PRESENT_SHARE = 0.15;

  /** The cosine of two sets' spreads over a period's groups, from which they are together. */
  private static final double MIN_COSINE = 0.5;

  private final Snapshot now;
  private final Collection<Snapshot> behind;
  private final List<Snapshot> ahead;
  private final int needed;

  /** A group's core is compared with many others. */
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

  /** The sets are places in the present snapshot. */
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

  /** NaN unless the period shows both sets. */
  private double cosine(IntList one, IntList other, Snapshot period) {
    Int2DoubleMap first = distribution(one, period);
    Int2DoubleMap second = distribution(other, period);
    double sum = 0;
    for (Int2DoubleMap.Entry group : first.int2DoubleEntrySet()) {
      sum += group.getDoubleValue() * second.get(group.getIntKey());
    }
    return first.isEmpty() || second.isEmpty() ? Double.NaN : sum;
  }

  /** A unit vector over the period's groups, or an empty one. */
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
