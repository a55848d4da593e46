package linkshed.internal.math.community;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import linkshed.internal.math.graph.Adjacency;

/**
 * A breadth-first crawl from some seeds to a given depth. Each node costs its degree plus one, and
 * a node that would exceed the cap is skipped, unless it is a seed.
 *
 * @param nodes ascending
 */
record Ball(int[] nodes, long linksRead, boolean capped) {
  static Ball around(Adjacency graph, int[] seeds, int depth, long cap) {
    IntArrayList order = new IntArrayList(seeds);
    IntOpenHashSet taken = new IntOpenHashSet(seeds);
    long links = Arrays.stream(seeds).mapToLong(seed -> graph.degree(seed) + 1L).sum();
    boolean capped = false;
    int next = 0;
    for (int level = 0; level < depth && next < order.size(); level++) {
      for (int end = order.size(); next < end; next++) {
        for (int target : graph.targets(order.getInt(next))) {
          if (taken.contains(target)) {
            continue;
          }
          if (links + graph.degree(target) >= cap) {
            capped = true;
          } else {
            links += graph.degree(target) + 1;
            taken.add(target);
            order.add(target);
          }
        }
      }
    }
    int[] nodes = order.toIntArray();
    Arrays.sort(nodes);
    return new Ball(nodes, links, capped);
  }

  int indexOf(int node) {
    return Arrays.binarySearch(nodes, node);
  }
}
