package linkshed.internal.math.centrality;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.partition.NodesByLabel;
import linkshed.internal.testing.Graphs;
import org.junit.Test;

public class HyperBallTest {
  /** Each node's distance from a source, or -1. */
  private static int[] distances(CsrGraph graph, int source) {
    int[] distances = new int[graph.nodeCount()];
    Arrays.fill(distances, -1);
    distances[source] = 0;
    for (Deque<Integer> queue = new ArrayDeque<>(List.of(source)); !queue.isEmpty(); queue.pop()) {
      for (int target : graph.targets(queue.peek())) {
        if (distances[target] < 0) {
          distances[target] = distances[queue.peek()] + 1;
          queue.add(target);
        }
      }
    }
    return distances;
  }

  @Test
  public void itEstimatesWhatBreadthFirstSearchesCount() {
    for (int seed = 0; seed < 10; seed++) {
      CsrGraph graph = Graphs.random(new Random(seed), 2 + 40 * seed);
      int limit = seed % 2 == 0 ? 1000 : 2;
      double[] exact = new double[graph.nodeCount()];
      for (int source = 0; source < exact.length; source++) {
        int[] far = distances(graph, source);
        Arrays.setAll(
            exact,
            node -> exact[node] + (far[node] > 0 && far[node] <= limit ? 1.0 / far[node] : 0));
      }
      double[] found = HyperBall.ofWhole(graph, new HyperLogLog(4096), limit, () -> {}).harmonic();
      double error =
          IntStream.range(0, exact.length)
              .mapToDouble(node -> Math.abs(found[node] - exact[node]) / Math.max(1, exact[node]))
              .average()
              .orElseThrow();
      assertEquals(0, error, 0.02);
    }
  }

  @Test
  public void countsOfEverySizeHaveTheStandardError() {
    HyperLogLog counting = new HyperLogLog(256);
    for (int size : new int[] {100, 600, 20_000}) {
      double squares = 0;
      for (int trial = 0; trial < 40; trial++) {
        long[] counter = new long[counting.words()];
        IntStream.range(trial * size, (trial + 1) * size)
            .forEach(node -> counting.add(counter, 0, node));
        squares += Math.pow(counting.count(counter, 0) / size - 1, 2);
      }
      assertEquals(0, Math.sqrt(squares / 40), 1.3 * 1.04 / 16);
    }
  }

  @Test
  public void componentsAreWhatLinksReachEitherWayLargestFirst() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      LinkList links = new LinkList();
      IntStream.range(0, 2 * seed)
          .forEach(i -> links.add(random.nextInt(50), random.nextInt(50), 1));
      CsrGraph graph = links.toCsr(0, 50);
      WeakComponents components = new WeakComponents(50);
      graph.forEachLink(components);
      int size = 50;
      for (int[] members : NodesByLabel.of(components.numbers()).groups()) {
        int[] far = distances(graph.undirected(), members[0]);
        assertArrayEquals(IntStream.range(0, 50).filter(node -> far[node] >= 0).toArray(), members);
        assertTrue(members.length <= size);
        size = members.length;
      }
    }
  }
}
