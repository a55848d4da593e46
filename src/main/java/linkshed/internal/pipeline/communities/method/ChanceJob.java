package linkshed.internal.pipeline.communities.method;

import java.io.IOException;
import java.util.function.Function;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.community.FlowCommunities;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.partition.Assignments;
import linkshed.internal.math.partition.ChanceModularity;
import linkshed.internal.math.partition.Leiden;
import linkshed.internal.records.ChanceVerdict;

/**
 * Works out, in one task, what Q a method finds in random graphs with the degrees of the one that
 * it divided.
 */
public final class ChanceJob {
  public static final String SET = "chance";

  /**
   * @param byFlow whether the groups settled under flow's model, and not by modularity
   */
  public record Parameters(GraphFolder undirected, double q, boolean byFlow) {}

  private ChanceJob() {}

  public static ChanceVerdict run(StageRun run, Parameters parameters) throws IOException {
    return run.job("chance", parameters)
        .map(ChanceMapper.class)
        .run()
        .set(SET, ChanceVerdict.class)
        .first(0);
  }

  public static ChanceVerdict verdict(double q, ChanceModularity chance) {
    return new ChanceVerdict(q, chance.mean(), chance.isExceededBy(q));
  }

  public static final class ChanceMapper extends SingleTaskMapper<Parameters> {
    @Override
    protected void map(Parameters parameters, TaskOutput out) throws IOException {
      Function<CsrGraph, int[]> method =
          graph ->
              Assignments.of(
                  parameters.byFlow
                      ? FlowCommunities.of(
                          graph, Assignments.singletons(graph.nodeCount()), () -> {})
                      : Leiden.communities(graph, () -> {}),
                  graph.nodeCount());
      out.emit(
          SET,
          verdict(
              parameters.q,
              ChanceModularity.of(parameters.undirected.degrees(), new int[0], method)));
    }
  }
}
