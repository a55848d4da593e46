package linkshed.internal.pipeline.communities;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import linkshed.avro.Community;
import linkshed.avro.CommunityTotals;
import linkshed.avro.Group;
import linkshed.avro.HeaviestEdge;
import linkshed.avro.Member;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.community.Cover;
import linkshed.internal.math.community.InterCommunityLinks;
import linkshed.internal.math.community.Part;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.partition.BlockWithHalo;
import linkshed.internal.pipeline.communities.method.FoundGroups;
import linkshed.internal.pipeline.communities.method.GatheredGroup;
import linkshed.internal.pipeline.communities.method.SeedMaxFlowJob;
import linkshed.internal.records.BlockInts;
import linkshed.internal.records.GroupFragment;
import linkshed.internal.records.PartitionSums;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * Names and measures disjoint groups that may cover a graph of several blocks, as {@link
 * DescribeJob} would. One task notes each node's community, in four bytes a node. The blocks then
 * send each community's links to a reducer.
 */
final class PartitionDescription {
  static final String HOMES = "linkshed.task.homes";
  private static final String HOME_SET = "homes";
  private static final String SUMS = "sums";

  private PartitionDescription() {}

  static CommunityTotals run(StageRun run, GraphFolder graph, UnaryOperator<JobPlan<?>> settings)
      throws IOException {
    Configuration conf = run.conf();
    Path homes = settings.apply(run.job("homes")).tasks(1).map(HomeMapper.class).run().folder();
    JobOutput described =
        settings
            .apply(graph.eachBlock(run.job("describe"), SeedMaxFlowJob.GRAPH))
            .set(HOMES, new RecordSet<>(conf, homes, HOME_SET, BlockInts.class))
            .map(MemberMapper.class)
            .shuffleToBlocks(GroupFragment.getClassSchema(), HeaviestEdge.getClassSchema())
            .reduce(CommunityReducer.class, graph.blocks().count())
            .run();
    DescribeJob.keep(run, described);
    List<PartitionSums> sums = Records.readAll(conf, described.folder(), SUMS, PartitionSums.class);
    long inner = sums.stream().mapToLong(PartitionSums::getInnerArcs).sum();
    double volume = (double) sums.stream().mapToLong(PartitionSums::getVolume).sum();
    double squares = sums.stream().mapToDouble(PartitionSums::getSquaredVolumes).sum();
    CommunityTotals totals =
        Records.readOne(conf, homes, DescribeJob.TOTALS, 0, CommunityTotals.class);
    totals.setQ(volume == 0 ? 0 : inner / volume - squares / (volume * volume));
    totals.setLinkedPairs(inner / 2);
    totals.setCutOff(sums.stream().mapToInt(PartitionSums::getCutOff).sum());
    return totals;
  }

  /**
   * A node's home is twice its community's place in rank order, and one more for a seed. It is -1
   * for none.
   */
  static final class HomeMapper
      extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable task, NullWritable none, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      Blocks blocks = GraphFolder.from(conf, DescribeJob.NAMED).blocks();
      int minSize = conf.getInt(DescribeJob.MIN_SIZE, 1);
      int most = conf.getInt(DescribeJob.MOST, Integer.MAX_VALUE);
      int[] homes = new int[blocks.nodeCount()];
      Arrays.fill(homes, -1);
      CommunityTotals totals = new CommunityTotals(0, 0, 0.0, 0, 0L, 0);
      Records.forEach(
          conf,
          new Path(conf.getRaw(DescribeJob.GROUPS_FOLDER)),
          FoundGroups.GROUPS,
          Group.class,
          group -> {
            context.progress();
            if (group.getMembers().size() < minSize) {
              totals.setBelowMinSize(totals.getBelowMinSize() + 1);
            } else if (totals.getCount() < most) {
              group.getMembers().forEach(node -> homes[node] = 2 * totals.getCount());
              group.getSeeds().forEach(node -> homes[node] |= 1);
              totals.setCount(totals.getCount() + 1);
              totals.setCoveredPages(totals.getCoveredPages() + group.getMembers().size());
            }
          });
      IntVectors.writeAll(TaskOutput.legacy(context), HOME_SET, blocks, homes);
      Records.emit(context, DescribeJob.TOTALS, totals);
    }
  }

  /**
   * Notes a member's name, whether it is a seed, and the community of each neighbour in another,
   * from 1 and ending in 0.
   */
  static final class MemberMapper
      extends Mapper<IntWritable, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable block, NullWritable none, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      GraphFolder graph = GraphFolder.from(conf, SeedMaxFlowJob.GRAPH);
      BlockWithHalo halo = BlockWithHalo.of(graph.rows(block.get()), graph.nodeCount());
      CsrGraph rows = halo.rows();
      context.write(ShuffleKey.to(0, block.get()), new AvroValue<>(DescribeJob.heaviest(rows)));
      int[] homes = IntVectors.pick(RecordSet.from(conf, HOMES, BlockInts.class), halo.ids());
      int[] labels = Arrays.stream(homes).map(home -> home >> 1).toArray();
      String[] names = GraphFolder.from(conf, DescribeJob.NAMED).names(block.get());
      GatheredGroup.send(
          TaskOutput.legacy(context),
          block.get(),
          halo,
          labels,
          (row, notes) -> {
            byte[] name = names[row].getBytes(UTF_8);
            notes.write(name, 0, name.length);
            notes.write(homes[rows.first() + row] & 1);
            for (int k = rows.offsets()[row]; k < rows.offsets()[row + 1]; k++) {
              int other = labels[rows.targets()[k]];
              if (other >= 0 && other != labels[rows.first() + row]) {
                notes.write(other + 1);
              }
            }
            notes.write(0);
          });
    }
  }

  static final class CommunityReducer
      extends Reducer<LongWritable, AvroValue<SpecificRecord>, Text, AvroValue<SpecificRecord>> {
    private final PartitionSums sums = new PartitionSums(0L, 0L, 0.0, 0);

    @Override
    protected void reduce(
        LongWritable key, Iterable<AvroValue<SpecificRecord>> values, Context context)
        throws IOException, InterruptedException {
      int index = ShuffleKey.block(key);
      List<GroupFragment> fragments = new ArrayList<>();
      for (AvroValue<SpecificRecord> value : values) {
        if (value.datum() instanceof GroupFragment fragment) {
          fragments.add(fragment);
        } else {
          Records.emit(context, DescribeJob.HEAVIEST, value.datum());
        }
      }
      if (!fragments.isEmpty()) {
        describe(
            index,
            GatheredGroup.of(
                fragments, GraphFolder.from(context.getConfiguration(), SeedMaxFlowJob.GRAPH)),
            context);
      }
    }

    private void describe(int index, GatheredGroup group, Context context)
        throws IOException, InterruptedException {
      Part part = group.part();
      VarintReader notes = group.notes();
      List<Member> members = new ArrayList<>();
      InterCommunityLinks ties = new InterCommunityLinks();
      long volume = part.links().linkCount();
      for (int degree : part.degrees()) {
        members.add(new Member(notes.readString(), notes.read() == 1, degree));
        for (int other = notes.read(); other > 0; other = notes.read()) {
          ties.add(other - 1);
          volume++;
        }
      }
      Community community = DescribeJob.community(index, Cover.Shape.of(part), -1, members, null);
      Records.emit(context, CommunitiesOutput.COMMUNITIES, community);
      Records.emit(context, CommunitiesOutput.TIES, DescribeJob.ties(index, ties));
      sums.setInnerArcs(sums.getInnerArcs() + part.links().linkCount());
      sums.setVolume(sums.getVolume() + volume);
      sums.setSquaredVolumes(sums.getSquaredVolumes() + (double) volume * volume);
      sums.setCutOff(
          sums.getCutOff()
              + (community.getConductance() == 0 && members.size() < part.graphNodes() ? 1 : 0));
    }

    @Override
    protected void cleanup(Context context) throws IOException, InterruptedException {
      Records.emit(context, SUMS, sums);
    }
  }
}
