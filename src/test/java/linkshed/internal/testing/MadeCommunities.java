package linkshed.internal.testing;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import linkshed.avro.Cohesion;
import linkshed.avro.Community;
import linkshed.avro.Member;
import linkshed.internal.data.communities.CommunityCatalogue;

/** Communities and their catalogue, made without a run. */
public final class MadeCommunities {
  private final List<Community> communities = new ArrayList<>();
  private final Map<Integer, Cohesion> cohesion = new HashMap<>();

  /**
   * The next in rank order: pages "pFROM" up to "pTO", seeded by the last. CRIC's have a strength.
   */
  public MadeCommunities add(int from, int to, Double strength) {
    int id = communities.size() + 1;
    List<Member> members =
        IntStream.range(from, to)
            .mapToObj(i -> new Member("p" + i, i == to - 1, to - from - 1))
            .toList();
    int pairs = (int) ((strength == null ? 0.1 : strength) * (to - from) * (to - from - 1) / 2);
    communities.add(
        new Community(id, members, 0, 0.25, 1.0, strength, pairs, ByteBuffer.allocate(0)));
    cohesion.put(id, new Cohesion(id, 1.0, 1.0, 1.0, strength == null ? 0.1 : strength, List.of()));
    return this;
  }

  public List<Community> communities() {
    return communities;
  }

  public CommunityCatalogue catalogue() {
    return CommunityCatalogue.of(
        communities.iterator(), communities.get(0).getStrength() != null, Map.of(), cohesion);
  }
}
