package linkshed.internal.pipeline.cohesion;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import linkshed.avro.Cohesion;
import linkshed.avro.Community;
import linkshed.avro.Member;
import linkshed.internal.data.CohesionOutput;
import linkshed.internal.data.communities.CommunityEdges;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.cohesion.Congestion;
import linkshed.internal.math.cohesion.EdgeWeights;
import linkshed.internal.math.cohesion.IntegratedCohesion;
import linkshed.internal.math.cohesion.TransitiveCohesion;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkSink;
import linkshed.internal.math.parallel.Parallel;

/** Measures each community from the edges that its record holds, a batch at a time on all cores. */
final class CohesionJob {
  /**
   * @param heaviestEdge the most links between two pages of the base set
   * @param passes about how often a measure may read a community's edges
   */
  record Parameters(int heaviestEdge, int passes) {}

  /** Congestion is exact up to this size, however few the passes. */
  private static final int SMALL = 32;

  /** A batch ends once it has this many edges and members. */
  private static final int BATCH = 1_000_000;

  enum Count {
    ESTIMATED
  }

  private CohesionJob() {}

  static JobOutput run(StageRun run, RecordSet<Community> communities, Parameters parameters)
      throws IOException {
    return run.job("measure", parameters).read(communities).map(CohesionMapper.class).run();
  }

  static final class CohesionMapper extends RecordMapper<Parameters, Community> {
    private final List<Community> batch = new ArrayList<>();
    private long batchSize;

    @Override
    protected void map(Community community, Parameters parameters, TaskOutput out)
        throws IOException {
      batch.add(community);
      batchSize += community.getEdgeCount() + community.getMembers().size();
      if (batchSize >= BATCH) {
        measureBatch(parameters, out);
      }
    }

    @Override
    protected void cleanup(Parameters parameters, TaskOutput out) throws IOException {
      measureBatch(parameters, out);
    }

    private void measureBatch(Parameters parameters, TaskOutput out) throws IOException {
      EdgeWeights weights = new EdgeWeights(parameters.heaviestEdge());
      for (Cohesion cohesion :
          Parallel.map(
              batch,
              Community::getEdgeCount,
              community -> measure(community, weights, parameters.passes()))) {
        out.count(Count.ESTIMATED, cohesion.getEstimated().isEmpty() ? 0 : 1);
        out.emit(CohesionOutput.COHESION, cohesion);
      }
      batch.clear();
      batchSize = 0;
    }
  }

  private static Cohesion measure(Community community, EdgeWeights weights, int passes) {
    CsrGraph graph = edges(community);
    List<String> estimated = new ArrayList<>();
    Congestion congestion =
        Congestion.of(graph, weights, graph.nodeCount() <= SMALL ? SMALL : passes);
    if (!congestion.exact()) {
      estimated.addAll(List.of("node_congestion", "edge_congestion"));
    }
    if (!IntegratedCohesion.isExact(graph)) {
      estimated.add("integrated_cohesion");
    }
    int[] degrees = community.getMembers().stream().mapToInt(Member::getDegree).toArray();
    Double strength = community.getStrength();
    return new Cohesion(
        community.getId(),
        congestion.node(),
        congestion.edge(),
        TransitiveCohesion.of(graph, degrees),
        strength == null ? IntegratedCohesion.of(graph, weights, passes) : strength,
        estimated);
  }

  /** Edges are listed by their lesser and then their greater end, so every row fills in order. */
  private static CsrGraph edges(Community community) {
    int[] degrees = CommunityEdges.degrees(community);
    int[] offsets = new int[degrees.length + 1];
    Arrays.setAll(offsets, node -> node == 0 ? 0 : offsets[node - 1] + degrees[node - 1]);
    int[] ends = offsets.clone();
    int[] targets = new int[2 * community.getEdgeCount()];
    int[] counts = new int[targets.length];
    LinkSink append =
        (from, to, count) -> {
          targets[ends[from]] = to;
          counts[ends[from]++] = count;
        };
    CommunityEdges.forEach(community, append::addBothWays);
    return new CsrGraph(0, offsets, targets, counts);
  }
}
