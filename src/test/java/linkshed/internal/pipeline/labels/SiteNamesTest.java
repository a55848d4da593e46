package linkshed.internal.pipeline.labels;

import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import linkshed.avro.Community;
import linkshed.avro.Member;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.math.packed.VarintWriter;
import org.junit.Test;

public class SiteNamesTest {
  /**
   * Its first member is linked with all the others, and each of those with the next on its site.
   */
  private static void add(SiteNames names, int id, String... pages) {
    List<Member> members =
        Arrays.stream(pages)
            .map(page -> new Member("http://" + page.replace("/", ".example/"), false, 1))
            .toList();
    VarintWriter edges = new VarintWriter();
    int count = 0;
    for (int member = 1; member < pages.length; member++) {
      for (int other :
          member > 1 && pages[member].charAt(0) == pages[member - 1].charAt(0)
              ? List.of(0, member - 1)
              : List.of(0)) {
        IntStream.of(other, member, 1).forEach(edges::write);
        count++;
      }
    }
    names.add(
        new Community(id, members, 0, 0.0, 0.0, null, count, edges.toBuffer()),
        members.get(0).getPage());
  }

  @Test
  public void aSiteWithItsLeavesIsNamedAndAListOfOthersIsNot() {
    SiteNames names = new SiteNames(NodeMapping.PAGES);
    add(names, 1, "a/", "a/1", "a/2", "x/", "y/");
    add(names, 2, "b/", "p/", "q/", "r/");
    assertEquals(
        List.of(Optional.of("a.example"), Optional.empty()), List.of(names.of(1), names.of(2)));
  }

  @Test
  public void theOnlySiteOfACrawlNamesNoCommunity() {
    SiteNames names = new SiteNames(NodeMapping.PAGES);
    add(names, 1, "a/1", "a/2");
    add(names, 2, "a/3", "a/4");
    assertEquals(Optional.empty(), names.of(1));
  }
}
