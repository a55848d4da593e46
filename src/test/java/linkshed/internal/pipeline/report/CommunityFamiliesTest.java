package linkshed.internal.pipeline.report;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import linkshed.avro.CommunityTies;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.data.communities.CommunityProfile;
import linkshed.internal.testing.MadeCommunities;
import org.junit.Test;

public class CommunityFamiliesTest {
  private static CommunityCatalogue communities(int count) {
    MadeCommunities made = new MadeCommunities();
    IntStream.range(0, count).forEach(i -> made.add(10 * i, 10 * i + 3 + i % 7, null));
    return made.catalogue();
  }

  /** Each of the first 120 is tied to the others of its forty. */
  private static List<CommunityTies> ties() {
    return IntStream.range(0, 120)
        .mapToObj(
            i ->
                new CommunityTies(
                    i + 1,
                    IntStream.of(1, 7, 18, 29)
                        .map(step -> i / 40 * 40 + (i + step) % 40 + 1)
                        .boxed()
                        .toList(),
                    List.of(5, 5, 5, 5)))
        .toList();
  }

  @Test
  public void everyCommunityHasOneFamilyOfThoseThatItIsTiedTo() {
    CommunityFamilies families = new CommunityFamilies(communities(130), ties(), true);
    CommunityFamilies.Family rest = families.all().get(families.all().size() - 1);
    assertTrue(rest.rest());
    assertEquals(
        IntStream.rangeClosed(121, 130).boxed().toList(),
        rest.communities().stream().map(CommunityProfile::id).sorted().toList());
    for (CommunityFamilies.Family family : families.all()) {
      assertEquals(
          1,
          family.communities().stream()
              .map(community -> (community.id() - 1) / 40)
              .distinct()
              .count());
      family
          .communities()
          .forEach(community -> assertEquals(family.id(), families.of(community.id())));
    }
    assertEquals(
        130, families.all().stream().mapToInt(family -> families.listed(family, 130).size()).sum());
    assertEquals(2, families.listed(rest, 2 * families.all().size()).size());
  }

  @Test
  public void aFewCommunitiesHaveNoFamilies() {
    assertEquals(List.of(), new CommunityFamilies(communities(99), List.of(), true).all());
  }
}
