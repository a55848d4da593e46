package linkshed.internal.pipeline.communities.method;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import linkshed.avro.RejectedSeed;
import linkshed.avro.SearchTotals;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.NodeLookup;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.stage.StageRun;

/** Tells the user what became of the seeds. */
public final class SeedReport {
  /** The set in which a task that does a whole search leaves its {@link SearchTotals}. */
  public static final String TOTALS = "totals";

  private static final int SHOWN_REJECTIONS = 5;

  private SeedReport() {}

  /** Records each rejected seed with its reason, and shows the first few. */
  public static void rejections(StageRun run, GraphFolder named, List<RejectedSeed> rejected)
      throws IOException {
    int[] ids = rejected.stream().mapToInt(RejectedSeed::getNode).sorted().toArray();
    String[] names = NodeLookup.names(named, ids);
    List<CommunitiesOutput.Rejection> rejections = new ArrayList<>();
    for (RejectedSeed seed : rejected) {
      String page = names[Arrays.binarySearch(ids, seed.getNode())];
      rejections.add(new CommunitiesOutput.Rejection(page, seed.getReason()));
      if (rejections.size() <= SHOWN_REJECTIONS) {
        run.progress("rejected the seed " + page + ": " + seed.getReason());
      }
    }
    run.facts().put(CommunitiesOutput.REJECTED_SEEDS, rejections);
    if (rejected.size() > SHOWN_REJECTIONS) {
      run.progress("summary.json lists all " + Terminal.count(rejected.size(), "rejected seed"));
    }
  }

  public static SearchTotals totalsOf(JobOutput job) throws IOException {
    return job.set(TOTALS, SearchTotals.class).first(0);
  }

  public static void totals(StageRun run, SearchTotals totals) {
    run.facts()
        .put(CommunitiesOutput.ROUNDS, totals.getRounds())
        .put(CommunitiesOutput.SEEDS_GROWN, totals.getSeedsGrown())
        .put(CommunitiesOutput.CAPPED_SEEDS, totals.getCappedSeeds());
    if (totals.getCappedSeeds() > 0) {
      run.warn(
          "the search around "
              + Terminal.count(totals.getCappedSeeds(), "seed")
              + " stopped at "
              + Terminal.count(CommunityOptions.NEIGHBOURHOOD.get(run.conf()), "link")
              + "; raise --neighbourhood-links to look further");
    }
    if (!totals.getLimit().isEmpty()) {
      run.facts().put(CommunitiesOutput.STOPPED_BY, totals.getLimit());
    }
  }
}
