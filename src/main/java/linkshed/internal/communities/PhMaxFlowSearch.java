package linkshed.internal.communities;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import linkshed.avro.Group;
import linkshed.avro.SearchTotals;
import linkshed.avro.SeedGrowth;
import linkshed.internal.job.MergedRecords;
import linkshed.internal.job.Records;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.store.Relink;
import org.apache.hadoop.fs.Path;

/** PH-MaxFlow: one cut for each seed, on the whole graph. */
final class PhMaxFlowSearch {
  private static final int SHOWN_REJECTIONS = 10;

  private PhMaxFlowSearch() {}

  /** Gives nothing when every seed is rejected. */
  static Optional<Found> find(StageRun run, GraphFolder whole, int[] seeds) throws IOException {
    Path grown = GrowJob.run(run, "grow", whole, seeds, 0);
    List<Group> groups = new ArrayList<>();
    List<SeedGrowth> rejected = new ArrayList<>();
    BitSet union = new BitSet();
    int capped = 0;
    try (MergedRecords<SeedGrowth> growths = GrowJob.results(run.conf(), grown)) {
      while (growths.hasNext()) {
        SeedGrowth growth = growths.next();
        capped += growth.getCapped() ? 1 : 0;
        if (growth.getRejection().isEmpty()) {
          int[] members = Ids.array(growth.getMembers());
          Arrays.stream(members).forEach(union::set);
          groups.add(new Group(Ids.list(members), Ids.list(growth.getSeed()), null));
        } else {
          rejected.add(growth);
        }
      }
    }
    SeedReport.rejections(run, whole, rejected).stream()
        .limit(SHOWN_REJECTIONS)
        .forEach(run::progress);
    SeedReport.totals(run, new SearchTotals(1, seeds.length, capped, ""));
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
