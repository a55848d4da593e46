package linkshed.internal.pipeline.communities.flow;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import linkshed.avro.Group;
import linkshed.avro.RejectedSeed;
import linkshed.avro.SearchTotals;
import linkshed.avro.SeedGrowth;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.StoredAdjacency;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.SingleTaskMapper;
import linkshed.internal.engine.task.TaskOutput;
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
import linkshed.internal.pipeline.communities.method.SeedReport;

/**
 * Flow from a seed file. Each seed grows a community, and then those compete with their rivals and
 * are written in the file's order. With several blocks, each round of seeds is a {@link
 * SeedMaxFlowJob}; with one, this job's task grows the seeds too.
 */
public final class RefineJob {
  /**
   * @param grown each round's results; none for a graph of one block
   */
  public record Parameters(
      GraphFolder undirected,
      int[] seeds,
      int maxRounds,
      int maxLinks,
      List<RecordSet<SeedGrowth>> grown) {
    SeedRounds rounds() {
      return new SeedRounds(seeds, maxRounds, 4 * regionCap());
    }

    /** The links of all the communities together, which one task holds while they compete. */
    long regionCap() {
      return 8L * Math.max(1_000_000, maxLinks);
    }
  }

  record Solver(int maxLinks) implements SeedMaxFlowJob.Solver {
    @Override
    public Growth solve(Adjacency graph, int seed) {
      return new LocalFlow(maxLinks, () -> {}).grow(graph, seed);
    }
  }

  private enum Count {
    REGION_FULL
  }

  private RefineJob() {}

  static FlowMethod.Outcome run(StageRun run, GraphFolder undirected, int[] given)
      throws IOException {
    int maxLinks = CommunityOptions.NEIGHBOURHOOD.get(run.conf());
    List<RecordSet<SeedGrowth>> grown = new ArrayList<>();
    Parameters parameters =
        new Parameters(undirected, given, CommunityOptions.ROUNDS.get(run.conf()), maxLinks, grown);
    SeedRounds rounds = parameters.rounds();
    if (undirected.blocks().count() > 1) {
      for (int[] seeds = rounds.next(); seeds.length > 0; seeds = rounds.next()) {
        run.progress(
            "round " + rounds.count() + ": growing " + Terminal.count(seeds.length, "seed"));
        RecordSet<SeedGrowth> round =
            SeedMaxFlowJob.run(
                run, "grow-" + rounds.count(), undirected, seeds, new Solver(maxLinks));
        SeedMaxFlowJob.forEachGrowth(round, rounds::add);
        grown.add(round);
      }
    }
    JobOutput refined = run.job("refine", parameters).map(RefineMapper.class).run();
    SearchTotals totals = grown.isEmpty() ? SeedReport.totalsOf(refined) : totals(rounds);
    if (refined.count(Count.REGION_FULL) > 0) {
      totals.setLimit(Option.spell(SeedRounds.Limit.REGION));
    }
    return new FlowMethod.Outcome(refined, totals);
  }

  private static SearchTotals totals(SeedRounds rounds) {
    String limit = rounds.limit() == SeedRounds.Limit.NONE ? "" : Option.spell(rounds.limit());
    return new SearchTotals(rounds.count(), rounds.seedsGrown(), rounds.cappedSeeds(), limit);
  }

  public static final class RefineMapper extends SingleTaskMapper<Parameters> {
    @Override
    protected void map(Parameters parameters, TaskOutput out) throws IOException {
      if (parameters.grown().isEmpty()) {
        refine(parameters.undirected().allRows(), parameters, out);
      } else {
        try (StoredAdjacency graph = parameters.undirected().onDemand()) {
          refine(graph, parameters, out);
        }
      }
    }
  }

  private static void refine(Adjacency graph, Parameters parameters, TaskOutput out)
      throws IOException {
    LocalFlow flow = new LocalFlow(parameters.maxLinks(), out::progress);
    GrownRegion region = new GrownRegion(graph, parameters.regionCap());
    Map<Integer, String> reasons = new LinkedHashMap<>();
    Consumer<Growth> enter =
        growth -> {
          out.progress();
          if (!growth.accepted()) {
            reasons.put(growth.seed(), growth.rejection());
          } else if (!region.add(growth)) {
            reasons.put(
                growth.seed(),
                "earlier seeds' communities fill the limit; raise --neighbourhood-links");
          }
        };
    if (parameters.grown().isEmpty()) {
      SeedRounds rounds = parameters.rounds();
      rounds.growAll(seed -> flow.grow(graph, seed), enter);
      out.emit(SeedReport.TOTALS, totals(rounds));
    }
    for (RecordSet<SeedGrowth> round : parameters.grown()) {
      SeedMaxFlowJob.forEachGrowth(round, enter);
    }
    out.count(Count.REGION_FULL, region.overflowed() ? 1 : 0);
    write(Refinement.of(region, parameters.seeds(), flow), parameters.seeds(), reasons, out);
  }

  private static void write(
      List<Refinement.Refined> refined, int[] given, Map<Integer, String> reasons, TaskOutput out)
      throws IOException {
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
        out.emit(
            PlacedGroups.REJECTED,
            new RejectedSeed(
                seed,
                reasons.getOrDefault(
                    seed, "no group around it is more closely linked than chance")));
      } else if (!written.get(home)) {
        written.set(home);
        out.emit(
            FoundGroups.GROUPS,
            new Group(
                IdLists.list(refined.get(home).members()),
                IdLists.list(refined.get(home).seeds()),
                null));
      }
    }
  }
}
