package linkshed.internal.data.communities;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import java.util.List;
import java.util.stream.IntStream;
import linkshed.internal.testing.MadeCommunities;
import org.junit.Test;

public class CommunityCatalogueTest {
  @Test
  public void rankOrderLeadsUnlessItIsByCohesion() {
    MadeCommunities made = new MadeCommunities();
    IntStream.range(0, 20).forEach(i -> made.add(100 * i, 100 * i + 3 + i, null));
    assertEquals(IntStream.rangeClosed(1, 12).boxed().toList(), made.catalogue().leading());
  }

  @Test
  public void substantialCommunitiesLeadCliquesAndTheirOwnVariants() {
    MadeCommunities made = new MadeCommunities();
    IntStream.range(0, 20).forEach(i -> made.add(3 * i, 3 * i + 3, 1.0));
    CommunityCatalogue catalogue =
        made.add(0, 30, 0.6).add(0, 31, 0.5).add(30, 55, 0.5).add(0, 60, 0.5).catalogue();
    assertEquals(List.of(21, 23, 1), catalogue.leading().subList(0, 3));
    assertFalse(catalogue.leading().contains(22) || catalogue.leading().contains(24));
    assertEquals(21, catalogue.home(catalogue.memberships().of("p0")));
  }

  @Test
  public void aPageIsShownUnderTheFirstOfItsCommunities() {
    CommunityCatalogue catalogue =
        new MadeCommunities().add(0, 4, null).add(0, 10, null).add(3, 9, null).catalogue();
    assertArrayEquals(new int[] {1, 2, 3}, catalogue.memberships().of("p3"));
    assertEquals(1, catalogue.home(catalogue.memberships().of("p3")));
    assertEquals(2, catalogue.home(catalogue.memberships().of("p9")));
    assertEquals(0, catalogue.home(catalogue.memberships().of("p10")));
  }
}
