package linkshed.internal.math.cohesion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * CRIC's last step (Li 2009, section 4.1): drops each candidate that is a subset of one whose
 * cohesion is at least as high, within a margin, and ranks the rest.
 *
 * <p>Only a candidate that is kept can displace another. With no margin that is the paper's rule;
 * with one, it stops a run of ever slightly stronger subsets from wiping out a strong core. Each
 * candidate is compared with the kept ones that hold its rarest node. Memory is linear in the
 * input.
 */
public final class MaximalClusters {
  /** Sums of weights that are equal on paper may differ in their last bits. */
  private static final double ROUNDING = 1e-12;

  private static final Comparator<Cluster> LARGEST_FIRST =
      Comparator.<Cluster>comparingInt(cluster -> -cluster.members().length)
          .thenComparing(Cluster::members, Arrays::compare);

  private MaximalClusters() {}

  /** Strongest first, then largest. A repeated candidate is kept once. */
  public static List<Cluster> ranked(List<Cluster> candidates, double margin) {
    List<Cluster> kept = new ArrayList<>();
    Map<Integer, List<Cluster>> holders = new HashMap<>();
    for (Cluster candidate : candidates.stream().sorted(LARGEST_FIRST).toList()) {
      List<List<Cluster>> ofMembers =
          Arrays.stream(candidate.members())
              .mapToObj(node -> holders.computeIfAbsent(node, unused -> new ArrayList<>()))
              .toList();
      if (Collections.min(ofMembers, Comparator.comparingInt(List::size)).stream()
          .noneMatch(other -> displaces(other, candidate, margin))) {
        kept.add(candidate);
        ofMembers.forEach(list -> list.add(candidate));
      }
    }
    kept.sort(
        Comparator.<Cluster>comparingLong(cluster -> -Math.round(cluster.strength() / ROUNDING))
            .thenComparing(LARGEST_FIRST));
    return kept;
  }

  private static boolean displaces(Cluster outer, Cluster inner, double margin) {
    return outer.strength() * (1 + margin) + ROUNDING >= inner.strength()
        && Arrays.stream(inner.members())
            .allMatch(node -> Arrays.binarySearch(outer.members(), node) >= 0);
  }
}
