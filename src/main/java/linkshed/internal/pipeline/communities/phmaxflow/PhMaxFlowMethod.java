package linkshed.internal.pipeline.communities.phmaxflow;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import linkshed.avro.Group;
import linkshed.avro.RejectedSeed;
import linkshed.avro.SearchTotals;
import linkshed.avro.SeedGrowth;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.math.community.Growth;
import linkshed.internal.math.community.PhMaxFlow;
import linkshed.internal.math.graph.Adjacency;
import linkshed.internal.pipeline.communities.method.CommunityMethod;
import linkshed.internal.pipeline.communities.method.CommunityOptions;
import linkshed.internal.pipeline.communities.method.CommunitySearch;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.IdLists;
import linkshed.internal.pipeline.communities.method.SeedMaxFlowJob;
import linkshed.internal.pipeline.communities.method.SeedReport;
import linkshed.internal.pipeline.communities.method.Seeds;
import org.apache.hadoop.conf.Configuration;

/** PH-MaxFlow: one cut for each seed, on the whole graph. */
public final class PhMaxFlowMethod implements CommunityMethod {
  private static final Option<Integer> CAPACITY =
      Option.integer("capacity", 2, 1, 1_000_000, "A link's capacity in ph-maxflow");

  @Override
  public String name() {
    return "ph-maxflow";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(CommunityOptions.NEIGHBOURHOOD, CommunityOptions.DEPTH, CAPACITY);
  }

  @Override
  public boolean searchesWholeGraph() {
    return true;
  }

  @Override
  public boolean usesSeeds() {
    return true;
  }

  /** Gives nothing when every seed is rejected. */
  @Override
  public Optional<FoundGroups> find(StageRun run, CommunitySearch search) throws IOException {
    GraphFolder whole = search.graph();
    int[] seeds = Seeds.listedOrBest(run.conf(), search);
    Configuration conf = run.conf();
    Solver solver =
        new Solver(
            CommunityOptions.DEPTH.get(conf),
            CAPACITY.get(conf),
            CommunityOptions.NEIGHBOURHOOD.get(conf));
    RecordSet<SeedGrowth> grown = SeedMaxFlowJob.run(run, "grow", whole, seeds, solver);
    List<Group> groups = new ArrayList<>();
    List<RejectedSeed> rejected = new ArrayList<>();
    BitSet union = new BitSet();
    SearchTotals totals = new SearchTotals(1, seeds.length, 0, "");
    SeedMaxFlowJob.forEachGrowth(
        grown,
        growth -> {
          totals.setCappedSeeds(totals.getCappedSeeds() + (growth.capped() ? 1 : 0));
          if (growth.accepted()) {
            Arrays.stream(growth.members()).forEach(union::set);
            groups.add(
                new Group(IdLists.list(growth.members()), IdLists.list(growth.seed()), null));
          } else {
            rejected.add(new RejectedSeed(growth.seed(), growth.rejection()));
          }
        });
    SeedReport.rejections(run, whole, rejected);
    SeedReport.totals(run, totals);
    run.facts().put(CommunitiesOutput.UNION_SIZE, union.cardinality());
    if (groups.isEmpty()) {
      run.warn(
          "ph-maxflow rejected every seed, as it does on most real graphs: it accepts only a cut that keeps"
              + " most of the seed's neighbours and at most half of the pages in reach; try --communities flow");
      return Optional.empty();
    }
    RecordSet<Group> found = run.sideFile(FoundGroups.GROUPS, Group.class, groups);
    return Optional.of(new FoundGroups(found, whole, DerivedGraphJob.undirected(run, whole)));
  }

  public record Solver(int depth, int capacity, int maxLinks) implements SeedMaxFlowJob.Solver {
    @Override
    public Growth solve(Adjacency graph, int seed) {
      return new PhMaxFlow(depth, capacity, maxLinks).grow(graph, seed);
    }
  }
}
