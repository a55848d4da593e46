package linkshed.internal.math.graph;

import java.util.Arrays;

/**
 * Compressed sparse rows for the nodes from {@code first} on: a block, or a whole graph when that
 * is 0. Row i's links are at {@code offsets[i]} up to {@code offsets[i + 1]}. Eight bytes a link.
 */
public record CsrGraph(int first, int[] offsets, int[] targets, int[] counts) implements Adjacency {
  @Override
  public int nodeCount() {
    return offsets.length - 1;
  }

  @Override
  public long linkCount() {
    return offsets[nodeCount()];
  }

  @Override
  public int degree(int node) {
    return offsets[node - first + 1] - offsets[node - first];
  }

  @Override
  public int[] targets(int node) {
    return Arrays.copyOfRange(targets, offsets[node - first], offsets[node - first + 1]);
  }

  @Override
  public int[] counts(int node) {
    return Arrays.copyOfRange(counts, offsets[node - first], offsets[node - first + 1]);
  }

  public void forEachLink(LinkSink sink) {
    for (int row = 0; row < nodeCount(); row++) {
      for (int k = offsets[row]; k < offsets[row + 1]; k++) {
        sink.add(first + row, targets[k], counts[k]);
      }
    }
  }

  /** A whole graph with each link both ways, and the two directions' counts added up. */
  public CsrGraph undirected() {
    CsrGraph in = reversed();
    int[] merged = new int[offsets.length];
    int[] others = new int[2 * (int) linkCount()];
    int[] sums = new int[others.length];
    int size = 0;
    for (int node = 0; node < nodeCount(); node++) {
      int i = offsets[node];
      int k = in.offsets[node];
      while (i < offsets[node + 1] || k < in.offsets[node + 1]) {
        int target = i < offsets[node + 1] ? targets[i] : Integer.MAX_VALUE;
        int source = k < in.offsets[node + 1] ? in.targets[k] : Integer.MAX_VALUE;
        long sum = (target <= source ? counts[i++] : 0L) + (source <= target ? in.counts[k++] : 0L);
        others[size] = Math.min(target, source);
        sums[size++] = (int) Math.min(Integer.MAX_VALUE, sum);
      }
      merged[node + 1] = size;
    }
    return new CsrGraph(0, merged, Arrays.copyOf(others, size), Arrays.copyOf(sums, size));
  }

  /** The transpose of a whole graph. */
  public CsrGraph reversed() {
    int[] starts = new int[offsets.length];
    int links = (int) linkCount();
    for (int k = 0; k < links; k++) {
      starts[targets[k] + 1]++;
    }
    for (int node = 0; node < nodeCount(); node++) {
      starts[node + 1] += starts[node];
    }
    int[] ends = starts.clone();
    CsrGraph reversed = new CsrGraph(0, starts, new int[links], new int[links]);
    for (int node = 0; node < nodeCount(); node++) {
      for (int k = offsets[node]; k < offsets[node + 1]; k++) {
        int index = ends[targets[k]]++;
        reversed.targets[index] = node;
        reversed.counts[index] = counts[k];
      }
    }
    return reversed;
  }
}
