package linkshed.internal.math.cohesion;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import linkshed.internal.math.graph.CsrGraph;

/**
 * Turns the components that a separator leaves into parts, by sharing out the separator's nodes.
 */
final class Parts {
  private static final int VOTING_ROUNDS = 3;

  private final CsrGraph graph;
  private final Components components;
  private final int[] separator;

  Parts(CsrGraph graph, Components components) {
    this.graph = graph;
    this.components = components;
    separator =
        IntStream.range(0, graph.nodeCount())
            .filter(node -> components.labels()[node] == Components.REMOVED)
            .toArray();
  }

  /**
   * Each component with the separator nodes adjacent to it. The separator is a part too, unless
   * some component is adjacent to all of it.
   */
  List<int[]> overlapping() {
    List<int[]> parts = gather(components.labels(), 0);
    int[] sizes = components.sizes();
    if (IntStream.range(0, sizes.length)
        .noneMatch(c -> parts.get(c).length == sizes[c] + separator.length)) {
      parts.add(separator);
    }
    return parts;
  }

  /**
   * Majority vote: a separator node joins the part that has most of its neighbours, and also each
   * part that has more than {@code share} times as many.
   */
  List<int[]> byVote(double share) {
    int[] labels = components.labels().clone();
    int[] votes = new int[components.count()];
    for (int round = 0; round < VOTING_ROUNDS; round++) {
      for (int node : separator) {
        // At first only the components vote, or the first nodes placed would pull the rest along.
        int[] voters = round == 0 ? components.labels() : labels;
        labels[node] = count(node, voters, votes);
        clear(node, voters, votes);
      }
    }
    return gather(labels, share);
  }

  private List<int[]> gather(int[] labels, double share) {
    List<IntArrayList> parts =
        Stream.generate(IntArrayList::new).limit(components.count()).toList();
    int[] votes = new int[components.count()];
    for (int node = 0; node < labels.length; node++) {
      if (components.labels()[node] != Components.REMOVED) {
        parts.get(labels[node]).add(node);
        continue;
      }
      int favourite = count(node, labels, votes);
      double needed = favourite == Components.REMOVED ? 0 : share * votes[favourite];
      for (int k = graph.offsets()[node]; k < graph.offsets()[node + 1]; k++) {
        int part = labels[graph.targets()[k]];
        if (part != Components.REMOVED && votes[part] > 0) {
          if (part == favourite || votes[part] > needed) {
            parts.get(part).add(node);
          }
          votes[part] = 0;
        }
      }
    }
    return parts.stream()
        .map(IntArrayList::toIntArray)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Counts a node's neighbours in each part, and gives the part with most. */
  private int count(int node, int[] labels, int[] votes) {
    int favourite = Components.REMOVED;
    for (int k = graph.offsets()[node]; k < graph.offsets()[node + 1]; k++) {
      int part = labels[graph.targets()[k]];
      if (part != Components.REMOVED) {
        votes[part]++;
        if (favourite == Components.REMOVED || votes[part] > votes[favourite]) {
          favourite = part;
        }
      }
    }
    return favourite;
  }

  private void clear(int node, int[] labels, int[] votes) {
    for (int k = graph.offsets()[node]; k < graph.offsets()[node + 1]; k++) {
      int part = labels[graph.targets()[k]];
      if (part != Components.REMOVED) {
        votes[part] = 0;
      }
    }
  }
}
