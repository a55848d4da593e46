package linkshed.internal.pipeline.communities.method;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.MergedRecords;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.community.Part;
import linkshed.internal.math.partition.Assignments;
import linkshed.internal.math.partition.BlockWithHalo;
import linkshed.internal.records.BlockInts;
import linkshed.internal.records.GroupFragment;
import linkshed.internal.records.PlacedGroup;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * Sends each part of a partition to a reducer, which divides it into communities. A second job puts
 * them in rank order.
 */
public final class PartJob {
  public static final String LABELS = "linkshed.task.labels";
  public static final String PLACES = "linkshed.task.places";
  public static final String PLACED = "linkshed.task.placed";
  public static final String ANY_RELEVANT = "linkshed.task.any-relevant";
  private static final String SET = "placed";

  enum Count {
    RELEVANT
  }

  private PartJob() {}

  /** Gives the output of {@link PlacedGroups#write}. */
  public static JobOutput run(
      StageRun run,
      GraphFolder undirected,
      RecordSet<BlockInts> labels,
      RecordSet<BlockInts> places,
      Class<? extends PartReducer> reducer)
      throws IOException {
    JobOutput parts =
        undirected
            .eachBlock(run.job("parts"), SeedMaxFlowJob.GRAPH)
            .set(LABELS, labels)
            .set(PLACES, places)
            .map(PartMapper.class)
            .shuffleToBlocks(GroupFragment.getClassSchema())
            .reduce(reducer, undirected.blocks().count())
            .run();
    return run.job("order")
        .tasks(1)
        .set(PLACED, new RecordSet<>(run.conf(), parts.folder(), SET, PlacedGroup.class))
        .set(ANY_RELEVANT, parts.count(Count.RELEVANT) > 0)
        .map(OrderMapper.class)
        .run();
  }

  public static final class PartMapper
      extends Mapper<IntWritable, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable block, NullWritable none, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      GraphFolder graph = GraphFolder.from(conf, SeedMaxFlowJob.GRAPH);
      BlockWithHalo halo = BlockWithHalo.of(graph.rows(block.get()), graph.nodeCount());
      int[] labels = IntVectors.pick(RecordSet.from(conf, LABELS, BlockInts.class), halo.ids());
      int[] places = IntVectors.read(RecordSet.from(conf, PLACES, BlockInts.class), block.get());
      GatheredGroup.send(
          TaskOutput.legacy(context),
          block.get(),
          halo,
          labels,
          (row, notes) -> notes.write(places[row]));
    }
  }

  /**
   * Divides each of its parts in a method's own way. It holds one part's links, and the members of
   * all.
   */
  public abstract static class PartReducer
      extends Reducer<LongWritable, AvroValue<GroupFragment>, Text, AvroValue<SpecificRecord>> {
    private final List<PlacedGroup> found = new ArrayList<>();

    /** Groups of ascending nodes of the part, whose places in the ranking are given. */
    protected abstract List<int[]> divide(Part part, int[] places, Runnable progress);

    protected int[] seeds(int[] members, int[] places) {
      return new int[0];
    }

    @Override
    protected void reduce(
        LongWritable key, Iterable<AvroValue<GroupFragment>> values, Context context) {
      List<GroupFragment> fragments = new ArrayList<>();
      values.forEach(value -> fragments.add(value.datum()));
      GatheredGroup group =
          GatheredGroup.of(
              fragments, GraphFolder.from(context.getConfiguration(), SeedMaxFlowJob.GRAPH));
      RankPositions places =
          new RankPositions(
              IntStream.generate(group.notes()::read).limit(group.ids().length).toArray());
      int[] byNode = places.byNode();
      for (int[] nodes : divide(group.part(), byNode, context::progress)) {
        found.add(
            places.placed(
                nodes,
                Assignments.pick(group.ids(), nodes),
                Assignments.pick(group.ids(), seeds(nodes, byNode))));
      }
    }

    @Override
    protected void cleanup(Context context) throws IOException, InterruptedException {
      found.sort(PlacedGroups.IN_RANK_ORDER);
      for (PlacedGroup group : found) {
        Records.emit(context, SET, group);
      }
      context
          .getCounter(Count.RELEVANT)
          .increment(found.stream().filter(PlacedGroup::getRelevant).count());
    }
  }

  public static final class OrderMapper
      extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable task, NullWritable none, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      try (MergedRecords<PlacedGroup> groups =
          RecordSet.from(conf, PLACED, PlacedGroup.class).merged(PlacedGroups.IN_RANK_ORDER)) {
        PlacedGroups.write(
            TaskOutput.legacy(context), groups, conf.getBoolean(ANY_RELEVANT, false));
      }
    }
  }
}
