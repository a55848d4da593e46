package linkshed.internal.pipeline.timeline;

import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import linkshed.avro.NodeName;
import linkshed.avro.Score;
import linkshed.internal.data.names.NodeKey;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.math.selection.TopK;
import linkshed.internal.records.NodeState;
import linkshed.internal.records.PeriodTrace;

/**
 * Looks up the {@link TrackedNodes} in each period, in a map-only job.
 *
 * <ol>
 *   <li>Scan the period's ranking for the nodes' scores and ranks.
 *   <li>Scan its base set, one block at a time, for the links among them and a sample of the sites
 *       that cite each.
 * </ol>
 */
final class NodeTraceJob {
  private static final String SET = "traces";

  /** The most links that are kept, over all periods. */
  private static final int MAX_LINKS = 500_000;

  private static final int CITERS = 12;

  private record Link(int source, int target, int count) {
    static final Comparator<Link> LEADING_FIRST =
        Comparator.<Link>comparingInt(link -> Math.max(link.source, link.target))
            .thenComparingInt(Link::source)
            .thenComparingInt(Link::target);
  }

  /**
   * @param tracked the nodes' identities; a node's number in a trace is its index here
   */
  record Parameters(
      PeriodTasks tasks,
      RecordSet<NodeName> tracked,
      NodeMapping nodeMapping,
      NodeIdentity identity) {}

  private NodeTraceJob() {}

  /** Returns a trace for each period, in order. */
  static List<PeriodTrace> run(StageRun run, Parameters parameters) throws IOException {
    JobOutput output =
        parameters.tasks.plan(run.job("trace", parameters)).map(TraceMapper.class).run();
    return output.set(SET, PeriodTrace.class).readAll().stream()
        .sorted(Comparator.comparingInt(PeriodTrace::getPeriod))
        .toList();
  }

  static final class TraceMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int task, Parameters parameters, TaskOutput out) throws IOException {
      Map<String, Integer> tracked = new HashMap<>();
      parameters.tracked.forEach(node -> tracked.put(node.getName(), tracked.size()));
      for (int period : parameters.tasks.periodsOf(task)) {
        out.emit(SET, trace(period, tracked, parameters));
        out.done(1);
      }
    }
  }

  private static PeriodTrace trace(int period, Map<String, Integer> tracked, Parameters parameters)
      throws IOException {
    List<PeriodFiles> periods = parameters.tasks.periods();
    PeriodFiles files = periods.get(period);
    Int2ObjectMap<NodeState> states = states(files, tracked, parameters.identity);
    TopK<Link> links = new TopK<>(MAX_LINKS / periods.size(), Link.LEADING_FIRST);
    Int2ObjectMap<TopK<Long>> citers = new Int2ObjectOpenHashMap<>();
    long[] leftOut = {0};
    for (int block = 0; block < files.base().blocks().count(); block++) {
      CsrGraph rows = files.base().rows(block);
      long[] sites =
          Stream.of(files.base().names(block))
              .map(parameters.nodeMapping::siteOf)
              .mapToLong(NodeKey::of)
              .toArray();
      rows.forEachLink(
          (source, target, count) -> {
            NodeState cited = states.get(target);
            long site = sites[source - rows.first()];
            if (cited != null) {
              // The lowest keys are a random sample, and the same one in every period.
              citers
                  .computeIfAbsent(target, id -> new TopK<Long>(CITERS, Long::compare))
                  .offer(site);
            }
            if (cited != null && states.containsKey(source)) {
              links.offer(new Link(states.get(source).getNode(), cited.getNode(), count));
              leftOut[0]++;
            }
          });
    }
    citers
        .int2ObjectEntrySet()
        .forEach(cited -> states.get(cited.getIntKey()).setCiters(cited.getValue().inOrder()));
    VarintWriter packed = new VarintWriter();
    for (Link link : links.inOrder()) {
      packed.write(link.source);
      packed.write(link.target);
      packed.write(link.count);
      leftOut[0]--;
    }
    return new PeriodTrace(period, List.copyOf(states.values()), packed.toBuffer(), leftOut[0]);
  }

  /** The tracked nodes' states, by id in the base set. Of two spellings, the better ranked wins. */
  private static Int2ObjectMap<NodeState> states(
      PeriodFiles files, Map<String, Integer> tracked, NodeIdentity identity) throws IOException {
    Int2ObjectMap<NodeState> states = new Int2ObjectAVLTreeMap<>();

    try (MergedRecords<Score> scores = files.rank().bestFirst()) {
      List<NodeState> tied = new ArrayList<>();
      BitSet seen = new BitSet();
      for (int place = 0; scores.hasNext(); place++) {
        Score score = scores.next();
        if (!tied.isEmpty() && tied.get(0).getAuthority() != score.getAuthority()) {
          rankTies(tied, place);
        }
        Integer node = tracked.get(identity.of(score.getPage()));
        if (node != null && !seen.get(node)) {
          seen.set(node);
          NodeState state =
              new NodeState(
                  node,
                  score.getPage(),
                  score.getTitle(),
                  0,
                  score.getPagerank(),
                  score.getAuthority(),
                  score.getHub(),
                  new ArrayList<>());
          states.put(score.getId(), state);

          tied.add(state);
        }
      }
      rankTies(tied, files.base().nodeCount());
    }
    return states;
  }

  /**
   * Tied nodes all get the lowest of their ranks, so that one site's hundred targets do not all
   * lead.
   */
  private static void rankTies(List<NodeState> tied, int rank) {
    tied.forEach(state -> state.setRank(state.getAuthority() > 0 ? rank : 0));
    tied.clear();
  }
}
