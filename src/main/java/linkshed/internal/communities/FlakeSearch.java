package linkshed.internal.communities;

import java.io.IOException;
import linkshed.avro.Group;
import linkshed.avro.SearchTotals;
import linkshed.internal.job.Records;
import linkshed.internal.math.community.Flake;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.store.Relink;
import linkshed.internal.store.StoredAdjacency;
import linkshed.internal.terminal.Terminal;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;

/** Flake's method: all the seeds share one network, so one task does every round. */
final class FlakeSearch {
  static final String DIRECTED = "linkshed.task.directed";
  static final String SEEDS = "linkshed.task.seeds";
  private static final String TOTALS = "totals";

  private FlakeSearch() {}

  static Found find(StageRun run, GraphFolder whole, int[] seeds) throws IOException {
    GraphFolder undirected = Relink.undirected(run.job("undirected"), whole);
    Path folder =
        run.job("flake")
            .tasks(1)
            .set(DIRECTED, whole)
            .set(GrowJob.GRAPH, undirected)
            .set(SEEDS, Ids.text(seeds))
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
    return new Found(folder, whole, undirected);
  }

  static final class FlakeMapper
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
          StoredAdjacency undirected = GraphFolder.from(conf, GrowJob.GRAPH).onDemand()) {
        Flake.Result result = flake.grow(directed, undirected, conf.getInts(SEEDS));
        int seeds = result.seeds().length;
        Records.emit(
            context,
            Found.GROUPS,
            new Group(Ids.list(result.members()), Ids.list(result.seeds()), null));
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
