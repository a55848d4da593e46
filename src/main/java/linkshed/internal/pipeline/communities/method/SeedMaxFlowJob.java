package linkshed.internal.pipeline.communities.method;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import linkshed.avro.SeedGrowth;
import linkshed.avro.SeedOrder;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.StoredAdjacency;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.math.community.Growth;
import linkshed.internal.math.graph.Adjacency;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * Fans seeds out to reducers. Each fetches its seeds' neighbourhoods and solves their max-flows.
 */
public final class SeedMaxFlowJob {
  public static final String GRAPH = "linkshed.task.searched";
  public static final String GROWTHS = "growths";

  private SeedMaxFlowJob() {}

  /** Gives the job's folder. */
  public static Path run(
      StageRun run,
      String name,
      GraphFolder graph,
      int[] seeds,
      Class<? extends GrowReducer> reducer)
      throws IOException {
    String set = name + "-seeds";
    List<SeedOrder> orders =
        IntStream.range(0, seeds.length).mapToObj(i -> new SeedOrder(i, seeds[i])).toList();
    Records.write(run.conf(), Records.part(run.jobsFolder(), set, 0), SeedOrder.class, orders);
    return run.job(name)
        .read(run.jobsFolder(), set)
        .set(GRAPH, graph)
        .map(SeedMapper.class)
        .shuffle(IntWritable.class, SeedOrder.getClassSchema())
        .reduce(reducer, Math.min(seeds.length, graph.blocks().count()))
        .run()
        .folder();
  }

  /** A job's results, in the seeds' order. */
  public static void forEachGrowth(Configuration conf, Path folder, Consumer<Growth> action)
      throws IOException {
    try (MergedRecords<SeedGrowth> growths =
        new MergedRecords<>(
            conf, folder, GROWTHS, SeedGrowth.class, Comparator.comparing(SeedGrowth::getPlace))) {
      growths.forEachRemaining(record -> action.accept(growth(record)));
    }
  }

  public static final class SeedMapper
      extends Mapper<AvroKey<SeedOrder>, NullWritable, IntWritable, AvroValue<SeedOrder>> {
    @Override
    protected void map(AvroKey<SeedOrder> seed, NullWritable none, Context context)
        throws IOException, InterruptedException {
      context.write(new IntWritable(seed.datum().getPlace()), new AvroValue<>(seed.datum()));
    }
  }

  /** Grows each of its seeds in a method's own way. */
  public abstract static class GrowReducer
      extends Reducer<IntWritable, AvroValue<SeedOrder>, Text, AvroValue<SpecificRecord>> {
    protected abstract IntFunction<Growth> grower(Configuration conf, Adjacency graph);

    /** One reader serves all the task's seeds, so that they share its cache. */
    @Override
    public void run(Context context) throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      try (StoredAdjacency graph = GraphFolder.from(conf, GRAPH).onDemand()) {
        IntFunction<Growth> grower = grower(conf, graph);
        while (context.nextKey()) {
          for (AvroValue<SeedOrder> order : context.getValues()) {
            Growth growth = grower.apply(order.datum().getNode());
            Records.emit(context, GROWTHS, record(order.datum().getPlace(), growth));
          }
        }
      }
    }
  }

  private static SeedGrowth record(int place, Growth growth) {
    return new SeedGrowth(
        place,
        growth.seed(),
        IdLists.list(growth.members()),
        IdLists.list(growth.rivals()),
        growth.rejection(),
        growth.linksRead(),
        growth.capped());
  }

  private static Growth growth(SeedGrowth record) {
    return new Growth(
        record.getSeed(),
        IdLists.array(record.getMembers()),
        IdLists.array(record.getRivals()),
        record.getRejection(),
        record.getLinksRead(),
        record.getCapped());
  }
}
