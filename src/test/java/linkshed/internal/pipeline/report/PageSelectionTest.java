package linkshed.internal.pipeline.report;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Set;
import linkshed.avro.Score;
import linkshed.internal.data.communities.CommunityCatalogue;
import linkshed.internal.testing.MadeCommunities;
import org.junit.Test;

public class PageSelectionTest {
  /** Authority falls with the number, and the hub score rises. */
  private static PageSelection offered(
      CommunityCatalogue catalogue, int pages, int exportPages, boolean wholeGraph) {
    PageSelection selection = new PageSelection(catalogue, exportPages, wholeGraph);
    for (int i = 0; i < pages; i++) {
      selection.offer(new Score(i, "p" + i, "", 0.1, 1.0 / (i + 1), (double) i, 1.0));
    }
    return selection;
  }

  private static List<String> names(List<Score> pages) {
    return pages.stream().map(Score::getPage).toList();
  }

  @Test
  public void theMapHoldsTheBestPagesAndEvenTheWeakestCommunity() {
    CommunityCatalogue catalogue =
        new MadeCommunities().add(0, 6000, null).add(7000, 7400, null).catalogue();
    PageSelection.Choice choice = offered(catalogue, 10_000, 3000, true).choose();
    assertEquals(10_000, choice.total());
    assertEquals(3000, Set.copyOf(names(choice.pages())).size());
    List<String> drawn = names(choice.pages().subList(0, PageSelection.MAP_PAGES));
    assertTrue(drawn.containsAll(List.of("p0", "p9999", "p7000", "p7399")));
    assertTrue(drawn.stream().filter(page -> page.matches("p7[0-3]\\d\\d")).count() > 300);
    assertEquals(Set.of(1, 2), choice.cards().keySet());
  }

  @Test
  public void membersOutsideTheBaseSetAreChosenToo() {
    MadeCommunities made = new MadeCommunities().add(2, 6, null).add(5, 7, null);
    PageSelection selection = offered(made.catalogue(), 4, 100, false);
    made.communities().forEach(selection::offerOutsiders);
    PageSelection.Choice choice = selection.choose();
    assertEquals(7, choice.total());
    assertEquals(7, choice.pages().size());
    assertEquals(Set.of("p4", "p5", "p6"), choice.outsiders());
  }

  @Test
  public void thinningKeepsTheOnlyLinkOfAPage() {
    IntArrayList ends = new IntArrayList();
    for (int a = 0; a < 100; a++) {
      for (int b = 0; b < a; b++) {
        ends.addAll(List.of(a, b));
      }
      ends.addAll(List.of(a, 100 + a));
    }
    MapLinks thinned = MapLinks.thin(ends, 200, 500);
    assertEquals(5050, thinned.total());
    assertEquals(1000, thinned.ends().size());
    assertEquals(200, Set.copyOf(thinned.ends()).size());
  }
}
