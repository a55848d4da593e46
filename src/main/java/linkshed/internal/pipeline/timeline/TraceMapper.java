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
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.job.Records;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.math.selection.TopK;
import linkshed.internal.records.NodeState;
import linkshed.internal.records.PeriodTrace;

/**
 * Finds the followed nodes in a period: their scores, the links among them, and who cites them. It
 * holds one block of the base set.
 */
final class TraceMapper extends PeriodMapper {
  static final String SET = "traces";
  static final String FOLLOWED = "linkshed.task.followed";

  /** In all periods together. */
  static final int MAX_LINKS = 500_000;

  private static final int CITERS = 12;

  private record Link(int source, int target, int count) {
    static final Comparator<Link> LEADING_FIRST =
        Comparator.<Link>comparingInt(link -> Math.max(link.source, link.target))
            .thenComparingInt(Link::source)
            .thenComparingInt(Link::target);
  }

  private final Map<String, Integer> followed = new HashMap<>();

  @Override
  protected void setup(Context context) throws IOException {
    RecordSet.from(context.getConfiguration(), FOLLOWED, NodeName.class)
        .forEach(node -> followed.put(node.getName(), followed.size()));
  }

  @Override
  void read(int period, PeriodFiles files, NodeMapping nodeMapping, Context context)
      throws IOException, InterruptedException {
    Int2ObjectMap<NodeState> states = states(files, NodeIdentity.from(context.getConfiguration()));
    TopK<Link> links =
        new TopK<>(MAX_LINKS / PeriodFiles.count(context.getConfiguration()), Link.LEADING_FIRST);
    Int2ObjectMap<TopK<Long>> citers = new Int2ObjectOpenHashMap<>();
    long[] found = {0};
    for (int block = 0; block < files.base().blocks().count(); block++) {
      CsrGraph rows = files.base().rows(block);
      long[] sites =
          Stream.of(files.base().names(block))
              .map(nodeMapping::siteOf)
              .mapToLong(NodeKey::of)
              .toArray();
      rows.forEachLink(
          (source, target, count) -> {
            NodeState cited = states.get(target);
            long site = sites[source - rows.first()];
            if (cited != null) {
              // The least keys are a random sample, and the same one in every period.
              citers
                  .computeIfAbsent(target, id -> new TopK<Long>(CITERS, Long::compare))
                  .offer(site);
            }
            if (cited != null && states.containsKey(source)) {
              links.offer(new Link(states.get(source).getNode(), cited.getNode(), count));
              found[0]++;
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
      found[0]--;
    }
    Records.emit(
        context,
        SET,
        new PeriodTrace(period, List.copyOf(states.values()), packed.toBuffer(), found[0]));
  }

  /** By their ids in the base set. Of two that are one node over time, the better stands. */
  private Int2ObjectMap<NodeState> states(PeriodFiles files, NodeIdentity identity)
      throws IOException {
    Int2ObjectMap<NodeState> states = new Int2ObjectAVLTreeMap<>();

    try (MergedRecords<Score> scores = files.rank().bestFirst()) {
      List<NodeState> tied = new ArrayList<>();
      BitSet seen = new BitSet();
      for (int place = 0; scores.hasNext(); place++) {
        Score score = scores.next();
        if (!tied.isEmpty() && tied.get(0).getAuthority() != score.getAuthority()) {
          settle(tied, place);
        }
        Integer node = followed.get(identity.of(score.getPage()));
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
      settle(tied, files.base().nodeCount());
    }
    return states;
  }

  /**
   * Nodes that tie share the last of their places, so a site's hundred links make no hundred
   * leaders.
   */
  private static void settle(List<NodeState> tied, int rank) {
    tied.forEach(state -> state.setRank(state.getAuthority() > 0 ? rank : 0));
    tied.clear();
  }
}
