package linkshed.internal.pipeline.communities.flake;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.avro.Group;
import linkshed.avro.SearchTotals;
import linkshed.internal.data.graph.DerivedGraphJob;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.StoredAdjacency;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.progress.Terminal;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.math.community.Flake;
import linkshed.internal.pipeline.communities.method.CommunityMethod;
import linkshed.internal.pipeline.communities.method.CommunityOptions;
import linkshed.internal.pipeline.communities.method.CommunitySearch;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.IdLists;
import linkshed.internal.pipeline.communities.method.SeedMaxFlowJob;
import linkshed.internal.pipeline.communities.method.SeedReport;
import linkshed.internal.pipeline.communities.method.Seeds;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/** Flake's method: all the seeds share one network, so one task does every round. */
public final class FlakeMethod implements CommunityMethod {
  public static final String DIRECTED = "linkshed.task.directed";
  public static final String SEEDS = "linkshed.task.seeds";
  private static final String TOTALS = "totals";

  @Override
  public String name() {
    return "flake";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(CommunityOptions.ROUNDS, CommunityOptions.NEIGHBOURHOOD, CommunityOptions.DEPTH);
  }

  @Override
  public boolean searchesWholeGraph() {
    return true;
  }

  @Override
  public boolean usesSeeds() {
    return true;
  }

  @Override
  public Optional<FoundGroups> find(StageRun run, CommunitySearch search) throws IOException {
    GraphFolder whole = search.graph();
    int[] seeds = Seeds.listedOrBest(run.conf(), search);
    GraphFolder undirected = DerivedGraphJob.undirected(run.job("undirected"), whole);
    Path folder =
        run.job("flake")
            .tasks(1)
            .set(DIRECTED, whole)
            .set(SeedMaxFlowJob.GRAPH, undirected)
            .set(SEEDS, IdLists.text(seeds))
            .map(FlakeMapper.class)
            .run()
            .folder();
    SearchTotals totals = Records.readOne(run.conf(), folder, TOTALS, 0, SearchTotals.class);
    SeedReport.totals(run, totals);
    if (!totals.getLimit().isEmpty()) {
      run.warn(
          "flake's community was still changing after "
              + Terminal.count(totals.getRounds(), "round")
              + "; raise --rounds to go on");
    }
    return Optional.of(new FoundGroups(folder, whole, undirected));
  }

  public static final class FlakeMapper
      extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable task, NullWritable none, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      Flake flake =
          new Flake(
              CommunityOptions.DEPTH.get(conf),
              CommunityOptions.ROUNDS.get(conf),
              CommunityOptions.NEIGHBOURHOOD.get(conf));
      try (StoredAdjacency directed = GraphFolder.from(conf, DIRECTED).onDemand();
          StoredAdjacency undirected = GraphFolder.from(conf, SeedMaxFlowJob.GRAPH).onDemand()) {
        Flake.Result result = flake.grow(directed, undirected, conf.getInts(SEEDS));
        int seeds = result.seeds().length;
        Records.emit(
            context,
            FoundGroups.GROUPS,
            new Group(IdLists.list(result.members()), IdLists.list(result.seeds()), null));
        Records.emit(
            context,
            TOTALS,
            new SearchTotals(
                result.rounds(),
                seeds,
                result.capped() ? seeds : 0,
                result.stable() ? "" : "rounds"));
      }
    }
  }
}
