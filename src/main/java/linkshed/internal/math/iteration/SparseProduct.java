package linkshed.internal.math.iteration;

import java.util.Arrays;
import java.util.stream.IntStream;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.CsrGraph;

/**
 * A sparse matrix-vector product: each node pushes a value along its links, and each target sums
 * what it gets. Links that leave the block are first binned by target block (Beamer, Asanović and
 * Patterson's propagation blocking), so the sums stay in cache. Memory is 12 bytes for each such
 * link.
 */
public final class SparseProduct {
  /** Takes one block's sums. The array is reused, and may be longer than the block. */
  @FunctionalInterface
  public interface Sink {
    void accept(int block, double[] sums);
  }

  private SparseProduct() {}

  /** The sums over a whole graph. */
  public static double[] overWhole(CsrGraph graph, double[] values) {
    double[] sums = new double[graph.nodeCount()];
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();

    for (int row = 0; row < values.length; row++) {
      double value = values[row];
      for (int k = offsets[row], end = offsets[row + 1]; k < end; k++) {
        sums[targets[k]] += value;
      }
    }
    return sums;
  }

  /**
   * Gives the sink the sums for the graph's own block and for each block that it links to. With
   * {@code divided}, each value is divided by its link's count.
   */
  public static void overBlocks(
      CsrGraph graph, double[] values, boolean divided, Blocks blocks, Sink sink) {
    int first = graph.first();
    int size = graph.nodeCount();
    int[] offsets = graph.offsets();
    int[] targets = graph.targets();
    int[] counts = graph.counts();
    double[] sums =
        new double[IntStream.range(0, blocks.count()).map(blocks::size).max().orElse(0)];
    Bin[] bins = new Bin[blocks.count()];
    Arrays.setAll(bins, block -> new Bin());
    for (int row = 0; row < size; row++) {
      for (int k = offsets[row], end = offsets[row + 1]; k < end; k++) {
        double value = divided && counts[k] != 1 ? values[row] / counts[k] : values[row];
        int index = targets[k] - first;
        if (index >= 0 && index < size) {
          sums[index] += value;
        } else {
          bins[blocks.blockOf(targets[k])].add(targets[k], value);
        }
      }
    }
    sink.accept(blocks.blockOf(first), sums);
    for (int block = 0; block < bins.length; block++) {
      if (bins[block].size > 0) {
        Arrays.fill(sums, 0);
        bins[block].addTo(sums, blocks.first(block));
        sink.accept(block, sums);
      }
    }
  }

  private static final class Bin {
    private int[] targets = new int[16];
    private double[] values = new double[16];
    private int size;

    void add(int target, double value) {
      if (size == targets.length) {
        targets = Arrays.copyOf(targets, size * 2);
        values = Arrays.copyOf(values, size * 2);
      }
      targets[size] = target;
      values[size++] = value;
    }

    void addTo(double[] sums, int first) {
      for (int i = 0; i < size; i++) {
        sums[targets[i] - first] += values[i];
      }
    }
  }
}
