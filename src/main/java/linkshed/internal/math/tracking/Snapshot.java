package linkshed.internal.math.tracking;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/** One period's partition. Nodes and groups are indexed from 0. About 40 bytes a node. */
public final class Snapshot {
  private final Long2IntOpenHashMap indexes = new Long2IntOpenHashMap();
  private final LongArrayList nodes = new LongArrayList();
  private final IntArrayList groups = new IntArrayList();
  private final IntArrayList weights = new IntArrayList();
  private final Int2IntOpenHashMap sizes = new Int2IntOpenHashMap();
  private int groupCount;

  public Snapshot() {
    indexes.defaultReturnValue(-1);
  }

  /** Returns the node's index, or -1 if it was added before. Its weight is its inner degree. */
  public int add(long node, int group, int weight) {
    if (indexes.putIfAbsent(node, nodes.size()) >= 0) {
      return -1;
    }
    nodes.add(node);
    groups.add(group);
    weights.add(Math.max(1, weight));
    sizes.addTo(group, 1);
    groupCount = Math.max(groupCount, group + 1);
    return nodes.size() - 1;
  }

  public int size() {
    return nodes.size();
  }

  public int groupCount() {
    return groupCount;
  }

  public int groupSize(int group) {
    return sizes.get(group);
  }

  public long node(int index) {
    return nodes.getLong(index);
  }

  public int group(int index) {
    return groups.getInt(index);
  }

  public int weight(int index) {
    return weights.getInt(index);
  }

  /** Negative for a node that is in no group. */
  int indexOf(long node) {
    return indexes.get(node);
  }
}
