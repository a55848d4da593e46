package linkshed.internal.math.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Builds a {@link CsrGraph} from unsorted links. 12 bytes a link, and 20 while sorting. */
public final class LinkList implements LinkSink {
  private int[] sources;
  private int[] targets;
  private int[] counts;
  private int size;

  public LinkList() {
    this(16);
  }

  public LinkList(int expected) {
    sources = new int[expected];
    targets = new int[expected];
    counts = new int[expected];
  }

  /** Adds a link, unless it is a self-link. */
  @Override
  public void add(int source, int target, int count) {
    if (source == target) {
      return;
    }
    if (size == sources.length) {
      int capacity = size + (size >> 1) + 16;
      sources = Arrays.copyOf(sources, capacity);
      targets = Arrays.copyOf(targets, capacity);
      counts = Arrays.copyOf(counts, capacity);
    }
    sources[size] = source;
    targets[size] = target;
    counts[size++] = count;
  }

  /** Sorts the links and merges duplicates. Call it only once, as it reuses the list's arrays. */
  public CsrGraph toCsr(int first, int nodeCount) {
    int[] offsets = new int[nodeCount + 1];
    for (int i = 0; i < size; i++) {
      offsets[sources[i] - first + 1]++;
    }
    for (int row = 0; row < nodeCount; row++) {
      offsets[row + 1] += offsets[row];
    }
    long[] links = new long[size];
    int[] ends = Arrays.copyOf(offsets, nodeCount);
    for (int i = 0; i < size; i++) {
      links[ends[sources[i] - first]++] = ((long) targets[i] << 32) | counts[i];
    }
    int start = 0;
    for (int row = 0; row < nodeCount; row++) {
      offsets[row + 1] = mergeRow(links, start, ends[row], offsets[row]);
      start = ends[row];
    }
    int kept = offsets[nodeCount];
    return new CsrGraph(
        first, offsets, IntArrays.trim(targets, kept), IntArrays.trim(counts, kept));
  }

  /** Writes one row's distinct links from an index on, and returns the index after them. */
  private int mergeRow(long[] links, int from, int to, int index) {
    Arrays.sort(links, from, to);
    int next = index;
    for (int i = from; i < to; i++) {
      int target = (int) (links[i] >>> 32);
      int count = (int) links[i];
      if (next > index && targets[next - 1] == target) {
        counts[next - 1] = (int) Math.min(Integer.MAX_VALUE, (long) counts[next - 1] + count);
      } else {
        targets[next] = target;
        counts[next++] = count;
      }
    }
    return next;
  }
}
