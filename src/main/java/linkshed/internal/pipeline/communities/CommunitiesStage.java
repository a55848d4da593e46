package linkshed.internal.pipeline.communities;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import linkshed.avro.CommunityTotals;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.RankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.OutputType;
import linkshed.internal.engine.stage.Results;
import linkshed.internal.engine.stage.Stage;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.pipeline.communities.method.CommunityMethod;
import linkshed.internal.pipeline.communities.method.CommunityOptions;
import linkshed.internal.pipeline.communities.method.CommunitySearch;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.Seeds;

/** Finds communities by the chosen method, then names and measures them. */
public final class CommunitiesStage implements Stage {
  @Override
  public OutputType<?> output() {
    return CommunitiesOutput.TYPE;
  }

  @Override
  public int revision() {
    return 6;
  }

  @Override
  public List<OutputType<?>> reads() {
    return List.of(GraphOutput.TYPE, TopicOutput.TYPE, RankOutput.TYPE);
  }

  @Override
  public List<Option<?>> options() {
    return CommunityMethods.options();
  }

  @Override
  public long size(Results earlier) throws IOException {
    return earlier.read(TopicOutput.TYPE).graph().bytes();
  }

  @Override
  public void run(StageRun run) throws IOException {
    CommunityMethod method = CommunityMethods.OPTION.get(run.conf());
    run.facts()
        .put(CommunitiesOutput.METHOD, method.name())
        .put(CommunitiesOutput.COUNT, 0)
        .put(CommunitiesOutput.Q, 0.0)
        .put(CommunitiesOutput.COVERAGE, 0.0)
        .put(CommunitiesOutput.REJECTED_SEEDS, List.of())
        .put(CommunitiesOutput.SEARCHED_WHOLE_GRAPH, method.searchesWholeGraph())
        .put(CommunitiesOutput.RANKED_BY_COHESION, method.ranksByCohesion());
    if (method.equals(CommunityMethods.NONE)) {
      run.progress("none asked for");
      return;
    }
    warnOfUnusedSeeds(run, method);
    Optional<FoundGroups> found = find(run, method);
    if (found.isEmpty()) {
      run.progress(method.name() + ": no communities");
    } else {
      int minSize =
          CommunityOptions.MIN_SIZE
              .find(run.conf())
              .orElse(method.minSize(run.conf(), !run.read(TopicOutput.TYPE).isWholeGraph()));
      CommunityTotals totals = DescribeJob.run(run, method, found.get(), minSize);
      if (totals.getCount() > 1) {
        method
            .againstChance(run, found.get(), totals.getQ())
            .ifPresent(
                verdict -> {
                  totals.setQ(verdict.getQ());
                  run.facts()
                      .put(CommunitiesOutput.Q_BY_CHANCE, verdict.getByChance())
                      .put(CommunitiesOutput.STRONGER_THAN_CHANCE, verdict.getStronger());
                });
      }
      report(run, method, found.get(), totals);
      explain(run, totals, minSize);
    }
  }

  private static Optional<FoundGroups> find(StageRun run, CommunityMethod method)
      throws IOException {
    TopicOutput base = run.read(TopicOutput.TYPE);
    GraphFolder graph =
        method.searchesWholeGraph() ? run.read(GraphOutput.TYPE).graph() : base.graph();
    if (graph.bytes() == JobPlan.LARGE) {
      run.treatAsLarge();
    }
    boolean unlinks = method.searchesWholeGraph() && !base.leftOut().isEmpty();
    if (unlinks) {
      graph =
          UnlinkJob.run(
              run, new UnlinkJob.Parameters(graph, base.leftOutNodes(), base.nodeMapping()));
    }
    run.facts()
        .put(CommunitiesOutput.SEARCHED, method.searchesWholeGraph() ? "whole graph" : "base set")
        .put(CommunitiesOutput.SEARCHED_PAGES, graph.nodeCount());
    int[] listed =
        method.usesSeeds()
            ? Seeds.listed(
                run, graph, base.nameResolver(), method.searchesWholeGraph() || base.isWholeGraph())
            : new int[0];
    if (unlinks && IntStream.of(listed).anyMatch(base.leftOutNodes().read()::get)) {
      throw new UsageException(
          "--seed-file names a page that --without leaves out; take it off one of the lists");
    }
    if (graph.linkCount() == 0) {
      run.warn(
          "there are no links among these "
              + Terminal.count(graph.nodeCount(), "page")
              + ", so they form no communities; try a broader query, or --level page");
      return Optional.empty();
    }
    return method.find(run, new CommunitySearch(graph, run.read(RankOutput.TYPE), listed));
  }

  private static void warnOfUnusedSeeds(StageRun run, CommunityMethod method) {
    boolean listed = CommunityOptions.SEED_FILE.isSet(run.conf());
    boolean counted = CommunityOptions.SEEDS.isSet(run.conf());
    if (!method.usesSeeds() && (listed || counted)) {
      run.warn(method.name() + " uses no seeds, so --seeds and --seed-file have no effect");
    } else if (listed && counted) {
      run.warn("--seeds has no effect beside --seed-file");
    }
  }

  private static void report(
      StageRun run, CommunityMethod method, FoundGroups found, CommunityTotals totals)
      throws IOException {
    double coverage = (double) totals.getCoveredPages() / found.named().nodeCount();
    run.facts()
        .put(CommunitiesOutput.COUNT, totals.getCount())
        .put(CommunitiesOutput.Q, totals.getQ())
        .put(CommunitiesOutput.COVERAGE, coverage)
        .put(CommunitiesOutput.COVERED_PAGES, totals.getCoveredPages())
        .put(CommunitiesOutput.BELOW_MIN_SIZE, totals.getBelowMinSize())
        .put(CommunitiesOutput.LINKED_PAIRS, totals.getLinkedPairs());
    run.progress(
        String.format(
            Locale.ROOT,
            "%s: %,d %s, Q %.2f, covering %,d of %s",
            method.name(),
            totals.getCount(),
            totals.getCount() == 1 ? "community" : "communities",
            totals.getQ(),
            totals.getCoveredPages(),
            Terminal.count(
                found.named().nodeCount(), Option.spell(run.read(GraphOutput.TYPE).level()))));
  }

  private static void explain(StageRun run, CommunityTotals totals, int minSize) {
    if (totals.getCount() == 0 && totals.getBelowMinSize() > 0) {
      run.warn(
          "every group found has fewer than "
              + Terminal.count(minSize, "page")
              + "; lower --min-size to see them");
    } else if (totals.getCount() == 0) {
      run.warn(
          "no group of pages stands out from the rest; try other seeds, a broader query or another --communities method");
    } else if (totals.getCount() == 1) {
      run.progress("Q compares communities, so it is 0 for a single one");
    }
    run.facts().put(CommunitiesOutput.CUT_OFF, totals.getCutOff());
    if (totals.getCount() > 1
        && totals.getCutOff() > 0
        && run.facts().find(CommunitiesOutput.TOPIC_SITES).isEmpty()) {
      run.progress(
          "the graph is in several components: "
              + Terminal.count(totals.getCutOff())
              + " of the communities "
              + (totals.getCutOff() == 1 ? "has" : "have")
              + " no link to any other page");
    }
  }
}
