package linkshed.internal.communities;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import linkshed.avro.RejectedSeed;
import linkshed.avro.SearchTotals;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.terminal.Terminal;

/** Tells the user what became of the seeds. */
final class SeedReport {
  private static final int SHOWN_REJECTIONS = 5;

  private SeedReport() {}

  /** Records each rejected seed with its reason, and shows the first few. */
  static void rejections(StageRun run, GraphFolder named, List<RejectedSeed> rejected)
      throws IOException {
    int[] ids = rejected.stream().mapToInt(RejectedSeed::getNode).sorted().toArray();
    String[] names = NodeNames.names(named, ids);
    ArrayNode facts = run.facts().withArrayProperty("rejected_seeds");
    for (RejectedSeed seed : rejected) {
      String page = names[Arrays.binarySearch(ids, seed.getNode())];
      facts.addObject().put("page", page).put("reason", seed.getReason());
      if (facts.size() <= SHOWN_REJECTIONS) {
        run.progress("rejected the seed " + page + ": " + seed.getReason());
      }
    }
    if (rejected.size() > SHOWN_REJECTIONS) {
      run.progress("summary.json lists all " + Terminal.count(rejected.size(), "rejected seed"));
    }
  }

  static void totals(StageRun run, SearchTotals totals) {
    run.facts()
        .put("rounds", totals.getRounds())
        .put("seeds_grown", totals.getSeedsGrown())
        .put("capped_seeds", totals.getCappedSeeds());
    if (totals.getCappedSeeds() > 0) {
      run.warn(
          "the search around "
              + Terminal.count(totals.getCappedSeeds(), "seed")
              + " stopped at "
              + Terminal.count(CommunityOptions.NEIGHBOURHOOD.get(run.conf()), "link")
              + "; raise --neighbourhood-links to look further");
    }
    if (!totals.getLimit().isEmpty()) {
      run.facts().put("stopped_by", totals.getLimit());
    }
  }
}
