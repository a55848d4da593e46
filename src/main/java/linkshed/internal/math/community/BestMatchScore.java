package linkshed.internal.math.community;

import java.util.Arrays;
import java.util.List;

/**
 * Best-match F1 of one set of communities against another. Each is paired with the other of highest
 * F1, and the means are weighted by the sets' sizes. Time is linear in the pairs of memberships
 * that share a node.
 *
 * @param share the mean share of a set that its match holds
 * @param exact the share of the sets that are equal to their match
 */
public record BestMatchScore(double f1, double share, double exact) {
  /** Sets are distinct nodes below the count. With no sets, every measure is 0. */
  public static BestMatchScore of(List<int[]> sets, List<int[]> others, int nodeCount) {
    MembershipIndex memberships = new MembershipIndex(others, nodeCount);
    double f1 = 0;
    long matched = 0;
    long size = 0;
    int exact = 0;
    int[] shared = new int[others.size()];
    for (int[] set : sets) {
      int[] met = Arrays.stream(set).flatMap(memberships::of).toArray();
      Arrays.stream(met).forEach(other -> shared[other]++);
      double best = 0;
      int overlap = 0;
      for (int other : met) {
        double score = 2.0 * shared[other] / (set.length + others.get(other).length);
        if (score > best) {
          best = score;
          overlap = shared[other];
        }
        shared[other] = 0;
      }
      f1 += best * set.length;
      matched += overlap;
      size += set.length;
      exact += best == 1 ? 1 : 0;
    }
    return size == 0
        ? new BestMatchScore(0, 0, 0)
        : new BestMatchScore(f1 / size, (double) matched / size, (double) exact / sets.size());
  }
}
