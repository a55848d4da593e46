package linkshed.internal.math.community;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;

/** Seeded graphs whose groups are runs of consecutive nodes. */
final class Planted {
  private Planted() {}

  interface Chance {
    double of(int group, int other);
  }

  static CsrGraph graph(long seed, int groups, int size, Chance chance) {
    Random random = new Random(seed);
    LinkList links = new LinkList();
    for (int a = 0; a < groups * size; a++) {
      for (int b = 0; b < a; b++) {
        if (random.nextDouble() < chance.of(a / size, b / size)) {
          links.addBothWays(a, b, 1);
        }
      }
    }
    return links.toCsr(0, groups * size);
  }

  static List<int[]> groups(int groups, int size) {
    return IntStream.range(0, groups)
        .mapToObj(g -> IntStream.range(g * size, (g + 1) * size).toArray())
        .toList();
  }
}
