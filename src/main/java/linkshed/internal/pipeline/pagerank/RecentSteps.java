package linkshed.internal.pipeline.pagerank;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import linkshed.avro.ChangeProducts;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.math.iteration.AndersonAcceleration;
import linkshed.internal.math.iteration.Vectors;

/**
 * The iterations that {@link AndersonAcceleration} combines.
 *
 * @param steps oldest first
 * @param coefficients each step's weight in the next iteration's start
 * @param window the most steps that are kept
 */
record RecentSteps(List<JobOutput> steps, double[] coefficients, int window) {
  /** The weighted sum of a block's vectors in one of the steps' sets. */
  double[] combined(String set, int block, int size) throws IOException {
    double[] combined = new double[size];
    for (int step = 0; step < coefficients.length; step++) {
      double[] values = BlockVectors.read(steps.get(step), set, block);
      for (int i = 0; i < size; i++) {
        combined[i] += coefficients[step] * values[i];
      }
    }
    return combined;
  }

  /** A block's products of a new step's change with that of each step in the next window. */
  ChangeProducts innerProducts(int block, double[] change) throws IOException {
    List<Double> products = new ArrayList<>();
    for (JobOutput step : steps.subList(Math.max(0, steps.size() + 1 - window), steps.size())) {
      double[] earlier =
          Vectors.difference(
              BlockVectors.read(step, PageRankOutput.SCORES, block),
              BlockVectors.read(step, PageRankJob.BEFORE, block));
      products.add(Vectors.sum(Vectors.product(earlier, change)));
    }
    products.add(Vectors.sumOfSquares(change));
    return new ChangeProducts(products);
  }

  /** The whole graph's inner products, from each block's. */
  static double[] sum(List<ChangeProducts> blocks) {
    return IntStream.range(0, blocks.get(0).getValues().size())
        .mapToDouble(i -> blocks.stream().mapToDouble(block -> block.getValues().get(i)).sum())
        .toArray();
  }
}
