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
 * Generates CRIC's candidate communities (Li 2009, section 4.1, after Bar-Yossef et al.'s C-Rank):
 *
 * <ol>
 *   <li>Start with the whole graph as a candidate.
 *   <li>Split each candidate at a sparse vertex separator ({@link Division}), and recurse.
 *   <li>Score each candidate by its {@link IntegratedCohesion}.
 * </ol>
 *
 * <p>{@link MaximalClusters} then filters them. A candidate's score and parts depend only on its
 * nodes, so tasks may share the recursion in any way. Memory is the graph and all candidates'
 * nodes.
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
   * Scores and divides the given sorted node sets, and their parts, while they have more than
   * {@code downTo} nodes. Returns the smaller sets, unexplored and largest first.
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
