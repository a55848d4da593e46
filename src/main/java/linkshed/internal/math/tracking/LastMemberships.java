package linkshed.internal.math.tracking;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/** The community in which each node was last seen, however long ago, and its weight there. */
final class LastMemberships {
  /** A node below this share of its last weight was linked to but not crawled in this period. */
  private static final double MIN_WEIGHT_SHARE = 0.25;

  private final Long2IntOpenHashMap communities = new Long2IntOpenHashMap();
  private final Long2IntOpenHashMap weights = new Long2IntOpenHashMap();
  private final Long2IntOpenHashMap beforeMerging = new Long2IntOpenHashMap();
  private final Int2IntOpenHashMap mergedInto = new Int2IntOpenHashMap();
  private final Int2LongOpenHashMap volumes = new Int2LongOpenHashMap();
  private int count;

  /** 0 for a newcomer. */
  int of(long node) {
    int community = communities.get(node);
    while (mergedInto.containsKey(community)) {
      community = mergedInto.get(community);
    }
    return community;
  }

  int weight(long node) {
    return weights.get(node);
  }

  /** The weight of its members when it was last seen. */
  long volume(int community) {
    return volumes.get(community);
  }

  /** Ids count from 1. */
  int newId() {
    return ++count;
  }

  /** The id for members that split off: their former id if this undoes a merge, or a new one. */
  int restore(Snapshot now, IntList members) {
    Int2LongOpenHashMap former = new Int2LongOpenHashMap();
    for (int index : members.toIntArray()) {
      long node = now.node(index);
      former.addTo(
          mergedInto.containsKey(communities.get(node))
              ? communities.get(node)
              : beforeMerging.get(node),
          now.weight(index));
    }
    long total = former.values().longStream().sum();
    for (int community : former.keySet().toIntArray()) {
      if (2 * former.get(community) > total && mergedInto.containsKey(community)) {
        mergedInto.remove(community);
        return community;
      }
    }
    return newId();
  }

  void merge(int community, int into) {
    mergedInto.put(community, into);
  }

  void update(Snapshot now, int[] labels) {
    Int2LongOpenHashMap present = new Int2LongOpenHashMap();
    for (int index = 0; index < labels.length; index++) {
      present.addTo(labels[index], now.weight(index));
    }
    for (int index = 0; index < labels.length; index++) {
      long node = now.node(index);
      if (present.containsKey(of(node)) || now.weight(index) >= MIN_WEIGHT_SHARE * weight(node)) {
        int before = communities.put(node, labels[index]);
        weights.put(node, now.weight(index));
        if (mergedInto.containsKey(before)) {
          beforeMerging.put(node, before);
        }
      }
    }
    volumes.putAll(present);
  }
}
