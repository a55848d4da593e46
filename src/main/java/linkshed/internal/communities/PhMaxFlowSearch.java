package linkshed.internal.communities;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import linkshed.avro.Group;
import linkshed.avro.RejectedSeed;
import linkshed.avro.SearchTotals;
import linkshed.internal.job.Records;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.store.Relink;
import org.apache.hadoop.fs.Path;

/** PH-MaxFlow: one cut for each seed, on the whole graph. */
final class PhMaxFlowSearch {
  private PhMaxFlowSearch() {}

  /** Gives nothing when every seed is rejected. */
  static Optional<Found> find(StageRun run, GraphFolder whole, int[] seeds) throws IOException {
    Path grown = GrowJob.run(run, "grow", whole, seeds);
    List<Group> groups = new ArrayList<>();
    List<RejectedSeed> rejected = new ArrayList<>();
    BitSet union = new BitSet();
    SearchTotals totals = new SearchTotals(1, seeds.length, 0, "");
    GrowJob.forEachGrowth(
        run.conf(),
        grown,
        growth -> {
          totals.setCappedSeeds(totals.getCappedSeeds() + (growth.capped() ? 1 : 0));
          if (growth.accepted()) {
            Arrays.stream(growth.members()).forEach(union::set);
            groups.add(new Group(Ids.list(growth.members()), Ids.list(growth.seed()), null));
          } else {
            rejected.add(new RejectedSeed(growth.seed(), growth.rejection()));
          }
        });
    SeedReport.rejections(run, whole, rejected);
    SeedReport.totals(run, totals);
    run.facts().put("union_size", union.cardinality());
    if (groups.isEmpty()) {
      run.warn(
          "ph-maxflow rejected every seed, as it does on most real graphs: it accepts only a cut that keeps"
              + " most of the seed's neighbours and at most half of the pages in reach; try --communities flow");
      return Optional.empty();
    }
    Records.write(run.conf(), Records.part(run.jobsFolder(), Found.GROUPS, 0), Group.class, groups);
    return Optional.of(
        new Found(run.jobsFolder(), whole, Relink.undirected(run.job("undirected"), whole)));
  }
}
