package linkshed.internal.data.communities;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import linkshed.avro.Cohesion;

/**
 * Picks the communities to show first. Most methods rank the important ones first, but CRIC ranks
 * by cohesion alone, so its list starts with triangles and holds many variants of each real group.
 */
final class LeadingCommunities {
  /** Two communities whose members agree by more than this F1 are variants of one. */
  private static final double VARIANT = 0.5;

  /**
   * A community with more than this share of all members is the graph itself, which tells nothing.
   */
  private static final double EVERYONE = 0.9;

  private LeadingCommunities() {}

  /** The most substantial, best first, leaving out variants of those already picked. */
  static List<CommunityProfile> bySubstance(
      Collection<CommunityProfile> all,
      Map<Integer, long[]> members,
      Memberships memberships,
      int count) {
    Map<Integer, CommunityProfile> byId =
        all.stream().collect(Collectors.toMap(CommunityProfile::id, Function.identity()));
    Set<Integer> variants = new HashSet<>();
    List<CommunityProfile> picked = new ArrayList<>();
    for (CommunityProfile next :
        all.stream()
            .sorted(Comparator.comparingDouble(LeadingCommunities::substance).reversed())
            .toList()) {
      if (picked.size() == count) {
        break;
      } else if (variants.contains(next.id()) || next.size() > EVERYONE * memberships.nodeCount()) {
        continue;
      }
      picked.add(next);
      Map<Integer, Integer> shared = new HashMap<>();
      for (long node : Objects.requireNonNull(members.get(next.id()))) {
        for (int other : memberships.of(node)) {
          shared.merge(other, 1, Integer::sum);
        }
      }
      shared.forEach(
          (other, common) -> {
            if (2.0 * common / (next.size() + Objects.requireNonNull(byId.get(other)).size())
                > VARIANT) {
              variants.add(other);
            }
          });
    }
    return picked.isEmpty() ? all.stream().limit(1).toList() : picked;
  }

  /**
   * Density, separation and cohesion together. Size would favour loose unions of groups, and
   * cohesion alone would favour triangles.
   */
  private static double substance(CommunityProfile community) {
    Cohesion cohesion = community.cohesion();
    double linksPerMember = (double) community.edgeCount() / community.size();
    return linksPerMember
        * (1 - community.conductance())
        * Math.sqrt(cohesion == null ? 1 : cohesion.getIntegrated());
  }
}
