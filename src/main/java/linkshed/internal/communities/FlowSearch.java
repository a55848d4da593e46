package linkshed.internal.communities;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import linkshed.avro.RejectedSeed;
import linkshed.avro.SearchTotals;
import linkshed.internal.job.JobOutput;
import linkshed.internal.job.JobPlan;
import linkshed.internal.job.Records;
import linkshed.internal.math.community.Rounds;
import linkshed.internal.settings.Option;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.store.Relink;
import linkshed.internal.terminal.Terminal;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * The flow method, on the base set. With several blocks, each round of seeds is a {@link GrowJob};
 * with one, the {@link SettleMapper} does the rounds too.
 */
final class FlowSearch {
  private FlowSearch() {}

  static Found find(StageRun run, GraphFolder base, int[] given) throws IOException {
    Configuration conf = run.conf();
    GraphFolder undirected = Relink.undirected(run.job("undirected"), base);
    Path rank = run.of("rank").folder();
    JobPlan settle =
        run.job("settle")
            .tasks(1)
            .set(GrowJob.GRAPH, undirected)
            .set(SettleMapper.RANK, rank)
            .set(SettleMapper.GIVEN, Ids.text(given))
            .map(SettleMapper.class);
    List<SearchTotals> totals = new ArrayList<>();
    if (base.blocks().count() > 1) {
      try (Ranking ranking = new Ranking(conf, rank)) {
        totals.add(growInJobs(run, undirected, rounds(conf, given, ranking), settle));
      }
    }
    JobOutput settled = settle.run();
    totals.addAll(Records.readAll(conf, settled.folder(), SettleMapper.TOTALS, SearchTotals.class));
    if (settled.count(SettleMapper.Count.REGION_FULL) > 0) {
      totals.get(0).setLimit("region");
    }
    SeedReport.rejections(
        run,
        base,
        Records.readAll(conf, settled.folder(), SettleMapper.REJECTED, RejectedSeed.class));
    SeedReport.totals(run, totals.get(0));
    explainLimit(run, totals.get(0), given.length > 0);
    return new Found(settled.folder(), base, undirected);
  }

  static Rounds rounds(Configuration conf, int[] given, Ranking ranking) {
    return new Rounds(given, ranking, CommunityOptions.ROUNDS.get(conf), 4 * regionCap(conf));
  }

  /** The links of all the communities together, which one task holds while they compete. */
  static long regionCap(Configuration conf) {
    return 8L * Math.max(1_000_000, CommunityOptions.NEIGHBOURHOOD.get(conf));
  }

  static SearchTotals totals(Rounds rounds) {
    String limit = rounds.limit() == Rounds.Limit.NONE ? "" : Option.spell(rounds.limit());
    return new SearchTotals(rounds.count(), rounds.seedsGrown(), rounds.cappedSeeds(), limit);
  }

  private static SearchTotals growInJobs(
      StageRun run, GraphFolder undirected, Rounds rounds, JobPlan settle) throws IOException {
    for (int[] seeds = rounds.next(); seeds.length > 0; seeds = rounds.next()) {
      run.progress("round " + rounds.count() + ": growing " + Terminal.count(seeds.length, "seed"));
      Path folder = GrowJob.run(run, "grow-" + rounds.count(), undirected, seeds);
      settle.set(SettleMapper.ROUND + rounds.count(), folder);
      GrowJob.forEachGrowth(run.conf(), folder, rounds::add);
    }
    return totals(rounds);
  }

  private static void explainLimit(StageRun run, SearchTotals totals, boolean seedsGiven) {
    if (!totals.getLimit().isEmpty() && !seedsGiven) {
      boolean byRounds = totals.getLimit().equals("rounds");
      run.warn(
          "flow stopped at its limit on "
              + (byRounds ? "rounds" : "links")
              + ", after "
              + Terminal.count(totals.getSeedsGrown(), "seed")
              + ", so it has only the communities of the best authorities; narrow the base set with --query or --level host, or raise "
              + (byRounds ? "--rounds" : "--neighbourhood-links"));
    }
  }
}
