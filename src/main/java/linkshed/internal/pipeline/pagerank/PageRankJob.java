package linkshed.internal.pipeline.pagerank;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.avro.BlockVector;
import linkshed.avro.ChangeProducts;
import linkshed.avro.Mass;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.iteration.Contributions;
import linkshed.internal.engine.iteration.Convergence;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.iteration.AndersonAcceleration;
import linkshed.internal.math.iteration.PageRank;
import linkshed.internal.math.iteration.Vectors;
import org.apache.avro.specific.SpecificRecord;

/**
 * PageRank (Brin and Page, 1998) on a graph of several blocks, as one job for each iteration. It is
 * the prelude to HITS, whose rankers weigh a page's votes by its PageRank.
 *
 * <ol>
 *   <li>{@link PageRankMapper} divides each node's score among its out-links, and sends those
 *       contributions to the targets' blocks. It sends its block's dangling mass to every block.
 *   <li>{@link PageRankReducer} sums each node's contributions, adds the teleport and dangling
 *       shares, and scales the scores so that the whole graph's sum to 1.
 *   <li>The driver adds up the blocks' L1 changes, and repeats until they are within the tolerance.
 * </ol>
 *
 * <p>Jobs are costly, so the mapper improves the vector that it starts from, by {@link
 * AndersonAcceleration} over the {@link RecentSteps} and by Gauss-Seidel sweeps inside its block.
 * Neither changes the fixed point. The arithmetic is in {@link PageRank}.
 */
final class PageRankJob {
  /** The set of the scores that an iteration started from. */
  static final String BEFORE = "before";

  /** The set of the inner products that the driver needs for the acceleration. */
  private static final String PRODUCTS = "products";

  /**
   * @param sweeps 0 for plain power iteration
   */
  record Parameters(GraphFolder graph, int sweeps, RecentSteps recent) {}

  private PageRankJob() {}

  /** Iterates to the end, and gives a vector of scores for each block. */
  static RecordSet<BlockVector> iterate(
      StageRun run, GraphFolder graph, int sweeps, Convergence convergence) throws IOException {
    AndersonAcceleration anderson = new AndersonAcceleration();
    int window = sweeps == 0 ? 1 : AndersonAcceleration.WINDOW;
    List<JobOutput> recent = new ArrayList<>();
    JobOutput step;
    do {
      var parameters =
          new Parameters(
              graph, sweeps, new RecentSteps(List.copyOf(recent), anderson.coefficients(), window));
      JobPlan<Parameters> job = run.job("iteration-" + (convergence.iterations() + 1), parameters);
      step =
          Contributions.shuffle(graph.eachBlock(job))
              .map(PageRankMapper.class)
              .reduce(PageRankReducer.class, graph.blocks().count())
              .run();
      convergence.add(convergence.changeIn(step));
      recent.add(step);
      if (recent.size() > window) {
        run.discard(recent.remove(0), PageRankOutput.SCORES, BEFORE);
      }
      anderson.add(RecentSteps.sum(step.set(PRODUCTS, ChangeProducts.class).readAll()));
    } while (!convergence.isOver());
    return step.set(PageRankOutput.SCORES, BlockVector.class);
  }

  static final class PageRankMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int block, Parameters parameters, TaskOutput out) throws IOException {
      GraphFolder graph = parameters.graph();
      RecentSteps recent = parameters.recent();
      CsrGraph links = graph.rows(block);
      int size = links.nodeCount();
      double[] scores =
          recent.steps().isEmpty()
              ? Vectors.filled(size, 1.0 / graph.nodeCount())
              : PageRank.sweep(
                  links,
                  recent.combined(BEFORE, block, size),
                  recent.combined(PageRankOutput.SCORES, block, size),
                  parameters.sweeps());
      Mass mass = new Mass(Vectors.sum(scores), PageRank.danglingMass(links, scores));
      double[] contributions = PageRank.contributions(links, scores);
      Contributions.send(
          out, graph.blocks(), links, contributions, /* divided= */ false, mass, scores);
    }
  }

  static final class PageRankReducer extends BlockReducer<Parameters, SpecificRecord> {
    @Override
    protected void reduce(
        int block, Iterable<SpecificRecord> messages, Parameters parameters, TaskOutput out)
        throws IOException {
      Blocks blocks = parameters.graph().blocks();
      Contributions received = new Contributions(blocks.size(block), messages);
      double[] before = received.own();
      double[] after = received.sums();
      double change =
          PageRank.finishStep(
              before, after, received.total(), received.dangling(), blocks.nodeCount());
      out.emit(BEFORE, BlockVectors.record(before));
      out.emit(PageRankOutput.SCORES, BlockVectors.record(after));
      out.emit(
          PRODUCTS, parameters.recent().innerProducts(block, Vectors.difference(after, before)));
      Convergence.emit(out, List.of(change));
    }
  }
}
