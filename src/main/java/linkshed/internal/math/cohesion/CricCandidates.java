package linkshed.internal.math.cohesion;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import linkshed.internal.math.graph.CsrGraph;

/**
 * CRIC's first two steps (Li 2009, section 4.1, after Bar-Yossef et al.'s C-Rank): a graph is a
 * candidate, and so, recursively, is each part of its {@link Division}. Each gets its integrated
 * cohesion.
 *
 * <p>A candidate's strength and parts depend on its nodes alone, so the recursion may be cut into
 * pieces anywhere and gives the same candidates. Memory is the graph and all candidates' nodes.
 */
public final class CricCandidates {
  private static final int MIN_NODES = 3;

  /** A candidate, and whether its division was bounded. */
  public record Finding(Cluster cluster, boolean bounded) {}

  private final Subgraphs subgraphs;
  private final EdgeWeights weights;
  private final double effort;
  private final Set<IntArrayList> visited = new HashSet<>();
  private final PriorityQueue<int[]> waiting =
      new PriorityQueue<>(
          Comparator.<int[]>comparingInt(nodes -> -nodes.length).thenComparing(Arrays::compare));

  public CricCandidates(CsrGraph undirected, double effort) {
    this.effort = effort;
    subgraphs = new Subgraphs(undirected);
    weights = EdgeWeights.of(undirected);
  }

  /**
   * Examines sets of ascending nodes and their parts, as long as they are over a size. Gives the
   * smaller ones that are left, largest first.
   */
  public List<int[]> explore(List<int[]> starts, int downTo, Consumer<Finding> findings) {
    starts.forEach(this::offer);
    while (!waiting.isEmpty() && waiting.element().length > downTo) {
      int[] nodes = waiting.remove();
      CsrGraph graph = subgraphs.induced(nodes);
      Division division = Division.of(graph, effort);
      double strength =
          IntegratedCohesion.from(division.cohesion(), graph, weights, SeparatorSearch.THOROUGH);
      findings.accept(new Finding(new Cluster(nodes, strength), division.bounded()));
      division.parts().forEach(part -> offer(Arrays.stream(part).map(i -> nodes[i]).toArray()));
    }
    return Stream.generate(waiting::remove).limit(waiting.size()).toList();
  }

  private void offer(int[] nodes) {
    if (nodes.length >= MIN_NODES && visited.add(IntArrayList.wrap(nodes))) {
      waiting.add(nodes);
    }
  }
}
