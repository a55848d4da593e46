package linkshed.internal.math.community;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.LinkList;
import org.junit.Test;

public class MeasuresTest {
  @Test
  public void coverMeasuresTwoTrianglesOnAPath() {
    LinkList links = new LinkList();
    int[][] edges = {{0, 1}, {0, 2}, {1, 2}, {2, 3}, {3, 4}, {3, 5}, {4, 5}, {5, 6}};
    Arrays.stream(edges).forEach(edge -> links.addBothWays(edge[0], edge[1], 1));
    Cover cover =
        new Cover(
            links.toCsr(0, 7),
            List.of(new int[] {0, 1, 2, 3}, new int[] {3, 4, 5}, new int[] {4, 5}));
    assertEquals(2 * (3.0 / 7 - 0.25), cover.modularity(), 1e-12);
    assertEquals(2.0 / 6, cover.shape(0).conductance(), 1e-12);
    assertEquals(0.75, cover.shape(0).rootedShare(), 0);
    assertArrayEquals(new int[] {-1, -1, 1}, IntStream.range(0, 3).map(cover::enclosing).toArray());
  }

  @Test
  public void agreementWeighsSetsBySize() {
    List<int[]> sets = List.of(new int[] {0, 1}, new int[] {2, 3, 4, 5});
    BestMatchScore agreement =
        BestMatchScore.of(sets, List.of(new int[] {0, 1}, new int[] {2, 3, 4}, new int[] {5}), 6);
    assertEquals((2 + 4 * 6.0 / 7) / 6, agreement.f1(), 1e-12);
    assertEquals(5.0 / 6, agreement.share(), 1e-12);
    assertEquals(0.5, agreement.exact(), 0);
    assertEquals(new BestMatchScore(0, 0, 0), BestMatchScore.of(List.of(), sets, 6));
  }
}
