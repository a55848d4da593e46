package linkshed.internal.pipeline.communities.flow;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import linkshed.avro.Group;
import linkshed.avro.RejectedSeed;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.StoredAdjacency;
import linkshed.internal.engine.job.Records;
import linkshed.internal.math.community.GrownRegion;
import linkshed.internal.math.community.Growth;
import linkshed.internal.math.community.LocalFlow;
import linkshed.internal.math.community.Refinement;
import linkshed.internal.math.community.SeedRounds;
import linkshed.internal.math.graph.Adjacency;
import linkshed.internal.pipeline.communities.method.CommunityOptions;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.IdLists;
import linkshed.internal.pipeline.communities.method.PlacedGroups;
import linkshed.internal.pipeline.communities.method.SeedMaxFlowJob;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/**
 * Lets the communities of a seed file compete with their rivals, and writes them as groups in the
 * file's order.
 */
public final class RefineMapper
    extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {

  public static final String GIVEN = "linkshed.task.given";

  /** With a number from 1, the folder of a round's growths. */
  static final String ROUND = "linkshed.task.round.";

  static final String TOTALS = "totals";

  enum Count {
    REGION_FULL
  }

  @Override
  protected void map(IntWritable task, NullWritable none, Context context)
      throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    GraphFolder folder = GraphFolder.from(conf, SeedMaxFlowJob.GRAPH);
    if (folder.blocks().count() == 1) {
      refine(folder.allRows(), /* grownHere= */ true, context);
    } else {
      try (StoredAdjacency graph = folder.onDemand()) {
        refine(graph, /* grownHere= */ false, context);
      }
    }
  }

  private static void refine(Adjacency graph, boolean grownHere, Context context)
      throws IOException, InterruptedException {
    Configuration conf = context.getConfiguration();
    int[] given = conf.getInts(GIVEN);
    LocalFlow flow = new LocalFlow(CommunityOptions.NEIGHBOURHOOD.get(conf), context::progress);
    GrownRegion region = new GrownRegion(graph, FlowMethod.regionCap(conf));
    Map<Integer, String> reasons = new LinkedHashMap<>();
    Consumer<Growth> enter =
        growth -> {
          context.progress();
          if (!growth.accepted()) {
            reasons.put(growth.seed(), growth.rejection());
          } else if (!region.add(growth)) {
            reasons.put(
                growth.seed(),
                "earlier seeds' communities fill the limit; raise --neighbourhood-links");
          }
        };
    if (grownHere) {
      SeedRounds rounds = FlowMethod.rounds(conf, given);
      rounds.growAll(seed -> flow.grow(graph, seed), enter);
      Records.emit(context, TOTALS, FlowMethod.totals(rounds));
    }
    for (int round = 1; conf.getRaw(ROUND + round) != null; round++) {
      SeedMaxFlowJob.forEachGrowth(conf, new Path(conf.getRaw(ROUND + round)), enter);
    }
    context.getCounter(Count.REGION_FULL).increment(region.overflowed() ? 1 : 0);
    write(Refinement.of(region, given, flow), given, reasons, context);
  }

  private static void write(
      List<Refinement.Refined> refined, int[] given, Map<Integer, String> reasons, Context context)
      throws IOException, InterruptedException {
    Map<Integer, Integer> homes = new HashMap<>();
    for (int index = 0; index < refined.size(); index++) {
      for (int seed : refined.get(index).seeds()) {
        homes.put(seed, index);
      }
    }
    BitSet written = new BitSet();
    for (int seed : given) {
      Integer home = homes.get(seed);
      if (home == null) {
        Records.emit(
            context,
            PlacedGroups.REJECTED,
            new RejectedSeed(
                seed,
                reasons.getOrDefault(
                    seed, "no group around it is more closely linked than chance")));
      } else if (!written.get(home)) {
        written.set(home);
        Records.emit(
            context,
            FoundGroups.GROUPS,
            new Group(
                IdLists.list(refined.get(home).members()),
                IdLists.list(refined.get(home).seeds()),
                null));
      }
    }
  }
}
