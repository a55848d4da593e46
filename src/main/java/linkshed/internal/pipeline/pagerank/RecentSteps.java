package linkshed.internal.pipeline.pagerank;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.avro.ChangeProducts;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.math.iteration.AndersonAcceleration;
import linkshed.internal.math.iteration.Vectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The folders of the last few iterations, oldest first, and each one's share in the next start. */
record RecentSteps(List<Path> folders, double[] shares) {
  private static final String KEY = "linkshed.task.recent";

  static RecentSteps from(Configuration conf) {
    double[] shares = new double[conf.getInt(KEY, 0)];
    List<Path> folders = new ArrayList<>();
    for (int i = 0; i < shares.length; i++) {
      String[] step = conf.getRaw(KEY + "." + i).split(" ", 2);
      shares[i] = Double.parseDouble(step[0]);
      folders.add(new Path(step[1]));
    }
    return new RecentSteps(folders, shares);
  }

  JobPlan<?> handTo(JobPlan<?> job) {
    for (int i = 0; i < shares.length; i++) {
      job.set(KEY + "." + i, shares[i] + " " + folders.get(i));
    }
    return job.set(KEY, shares.length);
  }

  /** A block of one of the steps' sets, mixed by their shares. */
  double[] mixed(Configuration conf, String set, int block, int size) throws IOException {
    double[] mixed = new double[size];
    for (int step = 0; step < shares.length; step++) {
      double[] values = BlockVectors.read(conf, folders.get(step), set, block);
      for (int i = 0; i < size; i++) {
        mixed[i] += shares[step] * values[i];
      }
    }
    return mixed;
  }

  /** What {@link AndersonAcceleration#add} needs to know of a new step's change in a block. */
  ChangeProducts products(Configuration conf, int block, double[] change) throws IOException {
    List<Double> products = new ArrayList<>();
    for (Path step :
        folders.subList(Math.max(0, folders.size() + 1 - steps(conf)), folders.size())) {
      double[] earlier =
          Vectors.difference(
              BlockVectors.read(conf, step, PageRankOutput.SCORES, block),
              BlockVectors.read(conf, step, PageRankJob.BEFORE, block));
      products.add(Vectors.sum(Vectors.product(earlier, change)));
    }
    products.add(Vectors.sumOfSquares(change));
    return new ChangeProducts(products);
  }

  /** How many steps are kept. Plain power iteration goes on from the last alone. */
  static int steps(Configuration conf) {
    return PageRankStage.SWEEPS.get(conf) == 0 ? 1 : AndersonAcceleration.WINDOW;
  }
}
