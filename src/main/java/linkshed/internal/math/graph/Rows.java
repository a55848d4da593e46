package linkshed.internal.math.graph;

import java.util.Arrays;

/**
 * Compressed sparse rows for the nodes from {@code first} on: a block, or a whole graph when that
 * is 0. Row i's links are at {@code offsets[i]} up to {@code offsets[i + 1]}. Eight bytes a link.
 */
public record Rows(int first, int[] offsets, int[] targets, int[] counts) implements Adjacency {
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
  public Rows undirected() {
    LinkList links = new LinkList();
    forEachLink(links::addBothWays);
    return links.toRows(0, nodeCount());
  }
}
