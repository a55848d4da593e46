package linkshed.internal.pipeline.communities.method;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import linkshed.avro.SeedGrowth;
import linkshed.avro.SeedOrder;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.StoredAdjacency;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.community.Growth;
import linkshed.internal.math.graph.Adjacency;

/**
 * Grows a community from each seed by a maximum flow, with the seeds spread over the reducers.
 *
 * <ol>
 *   <li>{@link SeedMapper} deals the seeds to the reducers in turn.
 *   <li>{@link SeedMaxFlowReducer} takes one seed at a time. The method's {@link Solver} fetches
 *       the seed's neighbourhood from the stored graph, builds a flow network with the seed as its
 *       source, and finds the maximum flow. The source's side of the minimum cut is the seed's
 *       community.
 *   <li>The driver reads the results back in the seeds' order.
 * </ol>
 *
 * <p>The networks are those of {@link PhMaxFlow} and {@link LocalFlow}, and both are solved by
 * {@link FlowNetwork}. A reducer holds one neighbourhood, never the graph.
 */
public final class SeedMaxFlowJob {
  private static final String GROWTHS = "growths";

  /** A method's settings, as a record, and its way from a seed to a community. */
  @JsonTypeInfo(use = JsonTypeInfo.Id.CLASS)
  public interface Solver {
    Growth solve(Adjacency graph, int seed);
  }

  public record Parameters(GraphFolder graph, Solver solver, int reducers) {}

  private SeedMaxFlowJob() {}

  /** Gives a record for each seed, to be read with {@link #forEachGrowth}. */
  public static RecordSet<SeedGrowth> run(
      StageRun run, String name, GraphFolder graph, int[] seeds, Solver solver) throws IOException {
    List<SeedOrder> numbered =
        IntStream.range(0, seeds.length).mapToObj(i -> new SeedOrder(i, seeds[i])).toList();
    int reducers = Math.min(seeds.length, graph.blocks().count());
    return run.job(name, new Parameters(graph, solver, reducers))
        .read(run.sideFile(name + "-seeds", SeedOrder.class, numbered))
        .map(SeedMapper.class)
        .shuffleToBlocks(SeedOrder.getClassSchema())
        .reduce(SeedMaxFlowReducer.class, reducers)
        .run()
        .set(GROWTHS, SeedGrowth.class);
  }

  public static final class SeedMapper extends RecordMapper<Parameters, SeedOrder> {
    @Override
    protected void map(SeedOrder seed, Parameters parameters, TaskOutput out) throws IOException {
      out.send(seed.getPlace() % parameters.reducers(), seed.getPlace(), seed);
    }
  }

  public static final class SeedMaxFlowReducer extends BlockReducer<Parameters, SeedOrder> {
    @Override
    protected void reduce(
        int reducer, Iterable<SeedOrder> seeds, Parameters parameters, TaskOutput out)
        throws IOException {
      // One reader serves all the task's seeds, so that they share its cache.
      try (StoredAdjacency graph = parameters.graph().onDemand()) {
        for (SeedOrder seed : seeds) {
          Growth growth = parameters.solver().solve(graph, seed.getNode());
          out.emit(GROWTHS, record(seed.getPlace(), growth));
        }
      }
    }
  }

  /** Visits a job's results in the seeds' order. */
  public static void forEachGrowth(RecordSet<SeedGrowth> results, Consumer<Growth> action)
      throws IOException {
    try (MergedRecords<SeedGrowth> growths =
        results.merged(Comparator.comparing(SeedGrowth::getPlace))) {
      growths.forEachRemaining(record -> action.accept(growth(record)));
    }
  }

  private static SeedGrowth record(int place, Growth growth) {
    return new SeedGrowth(
        place,
        growth.seed(),
        IdLists.list(growth.members()),
        IdLists.list(growth.rivals()),
        growth.rejection(),
        growth.linksRead(),
        growth.capped());
  }

  private static Growth growth(SeedGrowth record) {
    return new Growth(
        record.getSeed(),
        IdLists.array(record.getMembers()),
        IdLists.array(record.getRivals()),
        record.getRejection(),
        record.getLinksRead(),
        record.getCapped());
  }
}
