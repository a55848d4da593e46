package linkshed.internal.pipeline.cohesion;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.avro.Cohesion;
import linkshed.avro.Community;
import linkshed.avro.Member;
import linkshed.internal.data.CohesionOutput;
import linkshed.internal.engine.job.Records;
import linkshed.internal.math.cohesion.Congestion;
import linkshed.internal.math.cohesion.EdgeWeights;
import linkshed.internal.math.cohesion.IntegratedCohesion;
import linkshed.internal.math.cohesion.TransitiveCohesion;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.parallel.Parallel;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/** Measures communities from the edges that they carry, a batch at a time on all cores. */
final class MeasureMapper
    extends Mapper<AvroKey<Community>, NullWritable, Text, AvroValue<SpecificRecord>> {
  /** The most links between two pages of the base set. */
  static final String HEAVIEST = "linkshed.task.heaviest";

  /** About how often a measure may read a community's edges. */
  static final String PASSES = "linkshed.task.passes";

  /** Congestion is exact up to this size, however few the passes. */
  private static final int SMALL = 32;

  /** A batch ends once it has this many edges and members. */
  private static final int BATCH = 1_000_000;

  enum Count {
    ESTIMATED
  }

  private EdgeWeights weights = new EdgeWeights(1);
  private int passes;
  private final List<Community> batch = new ArrayList<>();
  private long batched;

  @Override
  protected void setup(Context context) {
    weights = new EdgeWeights(context.getConfiguration().getInt(HEAVIEST, 1));
    passes = context.getConfiguration().getInt(PASSES, Integer.MAX_VALUE);
  }

  @Override
  protected void map(AvroKey<Community> key, NullWritable none, Context context)
      throws IOException, InterruptedException {
    batch.add(key.datum());
    batched += key.datum().getEdgeCount() + key.datum().getMembers().size();
    if (batched >= BATCH) {
      measureBatch(context);
    }
  }

  @Override
  protected void cleanup(Context context) throws IOException, InterruptedException {
    measureBatch(context);
  }

  private void measureBatch(Context context) throws IOException, InterruptedException {
    List<Community> communities = List.copyOf(batch);
    batch.clear();
    batched = 0;
    for (Cohesion cohesion : Parallel.map(communities, Community::getEdgeCount, this::measure)) {
      if (!cohesion.getEstimated().isEmpty()) {
        context.getCounter(Count.ESTIMATED).increment(1);
      }
      Records.emit(context, CohesionOutput.COHESION, cohesion);
    }
  }

  private Cohesion measure(Community community) {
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
    int[] offsets = new int[community.getMembers().size() + 1];
    VarintReader edges = new VarintReader(community.getEdges());
    for (int i = community.getEdgeCount(); i > 0; i--) {
      offsets[edges.read() + 1]++;
      offsets[edges.read() + 1]++;
      edges.read();
    }
    for (int node = 1; node < offsets.length; node++) {
      offsets[node] += offsets[node - 1];
    }
    int[] ends = offsets.clone();
    int[] targets = new int[2 * community.getEdgeCount()];
    int[] counts = new int[targets.length];
    edges = new VarintReader(community.getEdges());
    for (int i = community.getEdgeCount(); i > 0; i--) {
      int one = edges.read();
      int other = edges.read();
      int count = edges.read();
      targets[ends[one]] = other;
      counts[ends[one]++] = count;
      targets[ends[other]] = one;
      counts[ends[other]++] = count;
    }
    return new CsrGraph(0, offsets, targets, counts);
  }
}
