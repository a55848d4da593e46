package linkshed.internal.pipeline.communities.method;

import java.util.Arrays;
import java.util.stream.IntStream;
import linkshed.internal.records.PlacedGroup;

/**
 * Each node's position in the ranking, and whether it is relevant to the topic. Four bytes a node.
 *
 * @param codes the position, with its bits inverted for a node that is not relevant
 */
public record RankPositions(int[] codes) {
  private int of(int node) {
    return codes[node] < 0 ? ~codes[node] : codes[node];
  }

  public int[] byNode() {
    return IntStream.range(0, codes.length).map(this::of).toArray();
  }

  /** A group of these nodes, whose members and seeds have the given ids in the graph. */
  public PlacedGroup placed(int[] nodes, int[] members, int[] seeds) {
    return new PlacedGroup(
        Arrays.stream(nodes).map(this::of).min().orElseThrow(),
        Arrays.stream(nodes).anyMatch(node -> codes[node] >= 0),
        IdLists.list(members),
        IdLists.list(seeds));
  }
}
