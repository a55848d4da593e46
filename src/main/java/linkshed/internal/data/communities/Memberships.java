package linkshed.internal.data.communities;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import linkshed.internal.data.names.NodeKey;

/**
 * The communities of each node, by {@link NodeKey}. About 20 bytes a node, 8 for each further
 * membership, and no names.
 */
public final class Memberships {
  private static final int[] NONE = {};

  /**
   * A node's only community. For a node with several it is negative, and heads a linked list: -1 is
   * entry 0 of the two lists below.
   */
  private final Long2IntOpenHashMap latest = new Long2IntOpenHashMap();

  private final IntArrayList communities = new IntArrayList();

  /** Each entry's next link, encoded as in {@link #latest}. */
  private final IntArrayList earlier = new IntArrayList();

  void add(int community, long node) {
    int before = latest.put(node, community);
    if (before != 0) {
      communities.add(community);
      earlier.add(before);
      latest.put(node, -communities.size());
    }
  }

  int nodeCount() {
    return latest.size();
  }

  /** The ids of a node's communities, in rank order. */
  public int[] of(long node) {
    int entry = latest.get(node);
    if (entry >= 0) {
      return entry == 0 ? NONE : new int[] {entry};
    }
    IntArrayList ids = new IntArrayList();
    for (; entry < 0; entry = earlier.getInt(-entry - 1)) {
      ids.add(communities.getInt(-entry - 1));
    }
    ids.add(entry);
    ids.sort(null);
    return ids.toIntArray();
  }

  public int[] of(String name) {
    return latest.isEmpty() ? NONE : of(NodeKey.of(name));
  }
}
