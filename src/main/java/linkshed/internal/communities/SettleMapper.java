package linkshed.internal.communities;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.Consumer;
import linkshed.avro.Group;
import linkshed.avro.RejectedSeed;
import linkshed.internal.job.Records;
import linkshed.internal.math.community.Claims;
import linkshed.internal.math.community.Growth;
import linkshed.internal.math.community.LocalFlow;
import linkshed.internal.math.community.Rounds;
import linkshed.internal.math.community.Settlement;
import linkshed.internal.math.graph.Adjacency;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.store.StoredAdjacency;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/** Lets flow's grown communities compete, and writes those that remain as groups in rank order. */
final class SettleMapper
    extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
  static final String RANK = "linkshed.task.rank";
  static final String GIVEN = "linkshed.task.given";

  /** With a number from 1, the folder of a round's growths. */
  static final String ROUND = "linkshed.task.round.";

  static final String TOTALS = "totals";
  static final String REJECTED = "rejected";

  enum Count {
    REGION_FULL
  }

  @Override
  protected void map(IntWritable task, NullWritable none, Context context)
      throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    GraphFolder folder = GraphFolder.from(conf, GrowJob.GRAPH);
    if (folder.blocks().count() == 1) {
      settle(folder.allRows(), /* grownHere= */ true, context);
    } else {
      try (StoredAdjacency graph = folder.onDemand()) {
        settle(graph, /* grownHere= */ false, context);
      }
    }
  }

  private static void settle(Adjacency graph, boolean grownHere, Context context)
      throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    int[] given = conf.getInts(GIVEN);
    LocalFlow flow = new LocalFlow(CommunityOptions.NEIGHBOURHOOD.get(conf));
    Claims claims = new Claims(graph, FlowSearch.regionCap(conf));
    Map<Integer, String> reasons = new LinkedHashMap<>();
    Consumer<Growth> enter =
        growth -> {
          context.progress();
          // Pages without links are worth a mention only when the user chose them.
          if (!growth.accepted() && (growth.capped() || given.length > 0)) {
            reasons.put(growth.seed(), growth.rejection());
          } else if (growth.accepted() && !claims.add(growth) && given.length > 0) {
            reasons.put(
                growth.seed(),
                "earlier seeds' communities fill the limit; raise --neighbourhood-links");
          }
        };
    if (grownHere) {
      try (Ranking ranking = new Ranking(conf, new Path(conf.getRaw(RANK)))) {
        Rounds rounds = FlowSearch.rounds(conf, given, ranking);
        rounds.growAll(seed -> flow.grow(graph, seed), enter);
        Records.emit(context, TOTALS, FlowSearch.totals(rounds));
      }
    }
    for (int round = 1; conf.getRaw(ROUND + round) != null; round++) {
      GrowJob.forEachGrowth(conf, new Path(conf.getRaw(ROUND + round)), enter);
    }
    context.getCounter(Count.REGION_FULL).increment(claims.overflowed() ? 1 : 0);
    List<Settlement.Settled> settled = Settlement.of(claims, given, flow);
    try (Ranking ranking = new Ranking(conf, new Path(conf.getRaw(RANK)))) {
      for (Settlement.Settled community :
          inOrder(settled, given.length > 0 ? Arrays.stream(given).iterator() : ranking)) {
        Records.emit(
            context,
            Found.GROUPS,
            new Group(Ids.list(community.members()), Ids.list(community.seeds()), null));
      }
    }
    BitSet placed = new BitSet();
    settled.forEach(community -> Arrays.stream(community.members()).forEach(placed::set));
    for (int seed : given.length > 0 ? given : Ids.array(reasons.keySet())) {
      if (!placed.get(seed)) {
        String reason =
            reasons.getOrDefault(seed, "no group around it is more closely linked than chance");
        Records.emit(context, REJECTED, new RejectedSeed(seed, reason));
      }
    }
  }

  /** Disjoint communities by the first of their members in an order of nodes. */
  private static Set<Settlement.Settled> inOrder(
      List<Settlement.Settled> communities, PrimitiveIterator.OfInt order) {
    Int2ObjectMap<Settlement.Settled> homes = new Int2ObjectOpenHashMap<>();
    communities.forEach(
        community ->
            Arrays.stream(community.members()).forEach(node -> homes.put(node, community)));
    Set<Settlement.Settled> ordered = new LinkedHashSet<>();
    while (ordered.size() < communities.size()) {
      Settlement.Settled home = homes.get(order.nextInt());
      if (home != null) {
        ordered.add(home);
      }
    }
    return ordered;
  }
}
