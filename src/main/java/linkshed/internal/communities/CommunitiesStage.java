package linkshed.internal.communities;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import linkshed.avro.CommunityTotals;
import linkshed.internal.cric.Cric;
import linkshed.internal.settings.Option;
import linkshed.internal.stage.Stage;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.BaseSet;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.store.Relink;
import linkshed.internal.terminal.Terminal;

/** Finds communities by the chosen method, then names and measures them. */
public final class CommunitiesStage implements Stage {
  @Override
  public String name() {
    return "communities";
  }

  @Override
  public Optional<String> upstream() {
    return Optional.of("rank");
  }

  @Override
  public List<Option<?>> options() {
    return CommunityOptions.ALL;
  }

  @Override
  public void run(StageRun run) throws IOException {
    Method method = CommunityOptions.METHOD.get(run.conf());
    run.facts()
        .put("method", Option.spell(method))
        .put("count", 0)
        .put("q", 0.0)
        .put("coverage", 0.0);
    run.facts().putArray("rejected_seeds");
    if (method == Method.NONE) {
      run.progress("none asked for");
      return;
    }
    warnOfUnusedSeeds(run, method);
    Optional<Found> found = find(run, method);
    if (found.isEmpty()) {
      run.progress(Option.spell(method) + ": no communities");
    } else {
      report(run, found.get(), DescribeJob.run(run, found.get()));
    }
  }

  private static Optional<Found> find(StageRun run, Method method) throws IOException {
    BaseSet base = BaseSet.open(run.conf(), run);
    boolean published = method == Method.PH_MAXFLOW || method == Method.FLAKE;
    GraphFolder graph =
        published ? GraphFolder.open(run.conf(), run.of("graph").folder()) : base.graph();
    run.facts()
        .put("searched", published ? "whole graph" : "base set")
        .put("searched_pages", graph.nodeCount());
    int[] listed = method == Method.CRIC ? new int[0] : Seeds.listed(run, graph, base.level());
    if (graph.linkCount() == 0) {
      run.warn(
          "there are no links among these "
              + Terminal.count(graph.nodeCount(), "page")
              + ", so they form no communities; try a broader query, or --level page");
      return Optional.empty();
    }
    int[] seeds = published && listed.length == 0 ? Seeds.best(run, graph) : listed;
    return switch (method) {
      case FLOW -> Optional.of(FlowSearch.find(run, graph, seeds));
      case PH_MAXFLOW -> PhMaxFlowSearch.find(run, graph, seeds);
      case FLAKE -> Optional.of(FlakeSearch.find(run, graph, seeds));
      case CRIC -> Optional.of(cric(run, graph));
      case NONE -> Optional.empty();
    };
  }

  private static Found cric(StageRun run, GraphFolder base) throws IOException {
    // Two links may make one edge; this refuses a hopeless graph before any job has run.
    Cric.checkSize(base.nodeCount(), base.linkCount() / 2);
    GraphFolder undirected = Relink.undirected(run.job("undirected"), base);
    return new Found(Cric.find(run, undirected), base, undirected);
  }

  private static void warnOfUnusedSeeds(StageRun run, Method method) {
    boolean listed = CommunityOptions.SEED_FILE.isSet(run.conf());
    boolean counted = CommunityOptions.SEEDS.isSet(run.conf());
    if (method == Method.CRIC && (listed || counted)) {
      run.warn("cric uses no seeds, so --seeds and --seed-file have no effect");
    } else if (listed && counted) {
      run.warn("--seeds has no effect beside --seed-file");
    }
  }

  private static void report(StageRun run, Found found, CommunityTotals totals) {
    double coverage = (double) totals.getCoveredPages() / found.named().nodeCount();
    run.facts()
        .put("count", totals.getCount())
        .put("q", totals.getQ())
        .put("coverage", coverage)
        .put("covered_pages", totals.getCoveredPages())
        .put("below_min_size", totals.getBelowMinSize())
        .put("linked_pairs", totals.getLinkedPairs());
    run.progress(
        String.format(
            Locale.ROOT,
            "%s: %,d %s, Q %.2f, covering %,d of %s",
            run.facts().path("method").asText(),
            totals.getCount(),
            totals.getCount() == 1 ? "community" : "communities",
            totals.getQ(),
            totals.getCoveredPages(),
            Terminal.count(found.named().nodeCount(), "page")));
    explain(run, totals);
  }

  private static void explain(StageRun run, CommunityTotals totals) {
    if (totals.getCount() == 0 && totals.getBelowMinSize() > 0) {
      run.warn(
          "every group found has fewer than "
              + Terminal.count(CommunityOptions.minSize(run.conf()), "page")
              + "; lower --min-size to see them");
    } else if (totals.getCount() == 0) {
      run.warn(
          "no group of pages stands out from the rest; try other seeds, a broader query or another --communities method");
    } else if (totals.getCount() == 1) {
      run.progress("Q compares communities, so it is 0 for a single one");
    }
    run.facts().put("cut_off", totals.getCutOff());
    if (totals.getCount() > 1 && totals.getCutOff() > 0) {
      run.progress(
          "the graph is in several components: "
              + Terminal.count(totals.getCutOff())
              + " of the communities "
              + (totals.getCutOff() == 1 ? "has" : "have")
              + " no link to any other page");
    }
  }
}
