package linkshed.internal.math.cohesion;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/** Small undirected graphs, and the definitions followed to the letter. */
public final class SmallGraphs {
  private SmallGraphs() {}

  /** Reads words such as "ab", "cde" and "ab3": a clique on those letters, and its edges' links. */
  public static CsrGraph of(String cliques) {
    LinkList links = new LinkList();
    int nodes = 0;
    for (String word : cliques.split(" ", -1)) {
      int[] members = nodes(word.replaceAll("\\d", ""));
      String digits = word.replaceAll("\\D", "");
      for (int i = 0; i < members.length; i++) {
        nodes = Math.max(nodes, members[i] + 1);
        for (int j = 0; j < i; j++) {
          links.addBothWays(
              members[i], members[j], digits.isEmpty() ? 1 : Integer.parseInt(digits));
        }
      }
    }
    return links.toCsr(0, nodes);
  }

  public static int[] nodes(String letters) {
    return letters.chars().map(letter -> letter - 'a').toArray();
  }

  public static String letters(int[] nodes) {
    return new String(Arrays.stream(nodes).map(node -> 'a' + node).toArray(), 0, nodes.length);
  }

  public static int[] range(int from, int to) {
    return IntStream.range(from, to).toArray();
  }

  static CsrGraph random(int nodes, double density, int mostLinks, Random random) {
    return random(nodes, (u, v) -> density, mostLinks, random);
  }

  /** Joins each pair, the smaller node first, with its own chance. */
  public static CsrGraph random(
      int nodes, ToDoubleBiFunction<Integer, Integer> chance, int mostLinks, Random random) {
    LinkList links = new LinkList();
    for (int v = 0; v < nodes; v++) {
      for (int u = 0; u < v; u++) {
        if (random.nextDouble() < chance.applyAsDouble(u, v)) {
          links.addBothWays(u, v, 1 + random.nextInt(mostLinks));
        }
      }
    }
    return links.toCsr(0, nodes);
  }

  /** The cohesion of the edges with so many links or more, over every choice of A and B. */
  static double cohesionByBruteForce(CsrGraph graph, int leastLinks) {
    int nodes = graph.nodeCount();
    int[] neighbours = new int[nodes];
    graph.forEachLink((u, v, links) -> neighbours[u] |= links >= leastLinks ? 1 << v : 0);
    double least = 1;
    for (int a = 1; a < 1 << nodes; a++) {
      int free = ((1 << nodes) - 1) & ~a;
      for (int node = 0; node < nodes; node++) {
        free &= (a >> node & 1) == 0 ? -1 : ~neighbours[node];
      }
      for (int b = free; b > 0; b = (b - 1) & free) {
        double separator = nodes - Integer.bitCount(a | b);
        int smaller = Math.min(Integer.bitCount(a), Integer.bitCount(b));
        least = Math.min(least, separator / (smaller + separator));
      }
    }
    return least;
  }

  static SimpleGraph<Integer, DefaultEdge> toJgrapht(CsrGraph graph) {
    SimpleGraph<Integer, DefaultEdge> copy = new SimpleGraph<>(DefaultEdge.class);
    IntStream.range(0, graph.nodeCount()).forEach(copy::addVertex);
    graph.forEachLink((u, v, links) -> copy.addEdge(u, v));
    return copy;
  }
}
