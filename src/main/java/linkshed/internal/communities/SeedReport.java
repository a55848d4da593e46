package linkshed.internal.communities;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import linkshed.avro.SearchTotals;
import linkshed.avro.SeedGrowth;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.terminal.Terminal;

/** Tells the user what became of the seeds. */
final class SeedReport {
  private SeedReport() {}

  /** Records each rejected seed with its reason, and gives one line for each. */
  static List<String> rejections(StageRun run, GraphFolder named, List<SeedGrowth> rejected)
      throws IOException {
    int[] ids = rejected.stream().mapToInt(SeedGrowth::getSeed).sorted().toArray();
    String[] names = NodeNames.names(named, ids);
    ArrayNode facts = run.facts().withArrayProperty("rejected_seeds");
    List<String> lines = new ArrayList<>();
    for (SeedGrowth seed : rejected) {
      String page = names[Arrays.binarySearch(ids, seed.getSeed())];
      facts.addObject().put("page", page).put("reason", seed.getRejection());
      lines.add("rejected " + page + ": " + seed.getRejection());
    }
    return lines;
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
