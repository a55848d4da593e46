package linkshed.internal.math.community;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** For each node, the groups that hold it. Four bytes a node and a membership. */
final class MembershipIndex {
  private final int[] offsets;
  private final int[] held;

  MembershipIndex(List<int[]> groups, int nodeCount) {
    offsets = new int[nodeCount + 1];
    groups.forEach(group -> Arrays.stream(group).forEach(node -> offsets[node + 1]++));
    for (int node = 0; node < nodeCount; node++) {
      offsets[node + 1] += offsets[node];
    }
    int[] ends = offsets.clone();
    held = new int[offsets[nodeCount]];
    for (int group = 0; group < groups.size(); group++) {
      for (int node : groups.get(group)) {
        held[ends[node]++] = group;
      }
    }
  }

  int count(int node) {
    return offsets[node + 1] - offsets[node];
  }

  /** The indexes of the node's groups, ascending. */
  IntStream of(int node) {
    return Arrays.stream(held, offsets[node], offsets[node + 1]);
  }
}
