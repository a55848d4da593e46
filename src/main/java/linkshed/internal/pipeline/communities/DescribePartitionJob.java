package linkshed.internal.pipeline.communities;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import linkshed.avro.Community;
import linkshed.avro.CommunityTotals;
import linkshed.avro.HeaviestEdge;
import linkshed.avro.Member;
import linkshed.internal.data.CommunitiesOutput;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.IntVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.SingleTaskMapper;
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
import linkshed.internal.records.BlockInts;
import linkshed.internal.records.GroupFragment;
import linkshed.internal.records.PartitionSums;
import org.apache.avro.specific.SpecificRecord;

/**
 * Does {@link DescribeJob}'s work for disjoint groups that may cover a graph of several blocks.
 *
 * <ol>
 *   <li>{@link MembershipMapper} stores each node's community, in four bytes a node.
 *   <li>{@link MemberMapper} sends each community's members and links to one reducer.
 *   <li>{@link CommunityReducer} measures one community at a time, and sums the terms of
 *       modularity.
 * </ol>
 */
final class DescribePartitionJob {
  private static final String MEMBERSHIPS = "homes";
  private static final String SUMS = "sums";

  /**
   * @param memberships for each node twice its community's index, plus one for a seed; -1 for none
   */
  record Parameters(FoundGroups found, RecordSet<BlockInts> memberships) {}

  private DescribePartitionJob() {}

  static CommunityTotals run(StageRun run, DescribeJob.Parameters groups) throws IOException {
    JobOutput assigned = run.job("homes", groups).map(MembershipMapper.class).run();
    GraphFolder graph = groups.found().undirected();
    JobOutput described =
        graph
            .eachBlock(
                run.job(
                    "describe",
                    new Parameters(groups.found(), assigned.set(MEMBERSHIPS, BlockInts.class))))
            .map(MemberMapper.class)
            .shuffleToBlocks(GroupFragment.getClassSchema(), HeaviestEdge.getClassSchema())
            .reduce(CommunityReducer.class, graph.blocks().count())
            .run();
    DescribeJob.keep(run, described);
    List<PartitionSums> sums = described.set(SUMS, PartitionSums.class).readAll();
    long inner = sums.stream().mapToLong(PartitionSums::getInnerArcs).sum();
    double volume = (double) sums.stream().mapToLong(PartitionSums::getVolume).sum();
    double squares = sums.stream().mapToDouble(PartitionSums::getSquaredVolumes).sum();
    CommunityTotals totals = assigned.set(DescribeJob.TOTALS, CommunityTotals.class).first(0);
    totals.setQ(volume == 0 ? 0 : inner / volume - squares / (volume * volume));
    totals.setLinkedPairs(inner / 2);
    totals.setCutOff(sums.stream().mapToInt(PartitionSums::getCutOff).sum());
    return totals;
  }

  static final class MembershipMapper extends SingleTaskMapper<DescribeJob.Parameters> {
    @Override
    protected void map(DescribeJob.Parameters parameters, TaskOutput out) throws IOException {
      Blocks blocks = parameters.found().named().blocks();
      int[] memberships = new int[blocks.nodeCount()];
      Arrays.fill(memberships, -1);
      CommunityTotals totals = new CommunityTotals(0, 0, 0.0, 0, 0L, 0);
      parameters
          .found()
          .groups()
          .forEach(
              group -> {
                out.progress();
                if (group.getMembers().size() < parameters.minSize()) {
                  totals.setBelowMinSize(totals.getBelowMinSize() + 1);
                } else if (totals.getCount() < parameters.maxCommunities()) {
                  group.getMembers().forEach(node -> memberships[node] = 2 * totals.getCount());
                  group.getSeeds().forEach(node -> memberships[node] |= 1);
                  totals.setCount(totals.getCount() + 1);
                  totals.setCoveredPages(totals.getCoveredPages() + group.getMembers().size());
                }
              });
      IntVectors.writeAll(out, MEMBERSHIPS, blocks, memberships);
      out.emit(DescribeJob.TOTALS, totals);
    }
  }

  /**
   * A member's payload is its name, whether it is a seed, the id of each outside neighbour's
   * community, and 0.
   */
  static final class MemberMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int block, Parameters parameters, TaskOutput out) throws IOException {
      GraphFolder graph = parameters.found().undirected();
      BlockWithHalo halo = BlockWithHalo.of(graph.rows(block), graph.nodeCount());
      CsrGraph rows = halo.rows();
      out.send(0, block, DescribeJob.heaviest(rows));
      int[] memberships = IntVectors.pick(parameters.memberships(), halo.ids());
      int[] labels = Arrays.stream(memberships).map(code -> code >> 1).toArray();
      String[] names = parameters.found().named().names(block);
      GatheredGroup.send(
          out,
          block,
          halo,
          labels,
          (row, payload) -> {
            byte[] name = names[row].getBytes(UTF_8);
            payload.write(name, 0, name.length);
            payload.write(memberships[rows.first() + row] & 1);
            for (int k = rows.offsets()[row]; k < rows.offsets()[row + 1]; k++) {
              int other = labels[rows.targets()[k]];
              if (other >= 0 && other != labels[rows.first() + row]) {
                payload.write(other + 1);
              }
            }
            payload.write(0);
          });
    }
  }

  static final class CommunityReducer extends BlockReducer<Parameters, SpecificRecord> {
    private final PartitionSums sums = new PartitionSums(0L, 0L, 0.0, 0);

    @Override
    protected void reduce(
        int index, Iterable<SpecificRecord> records, Parameters parameters, TaskOutput out)
        throws IOException {
      List<GroupFragment> fragments = new ArrayList<>();
      for (SpecificRecord record : records) {
        if (record instanceof GroupFragment fragment) {
          fragments.add(fragment);
        } else {
          out.emit(DescribeJob.HEAVIEST, record);
        }
      }
      if (!fragments.isEmpty()) {
        describe(index, GatheredGroup.of(fragments, parameters.found().undirected()), out);
      }
    }

    private void describe(int index, GatheredGroup group, TaskOutput out) throws IOException {
      Part part = group.part();
      VarintReader payload = group.payload();
      List<Member> members = new ArrayList<>();
      InterCommunityLinks ties = new InterCommunityLinks();
      long volume = part.links().linkCount();
      for (int degree : part.degrees()) {
        members.add(new Member(payload.readString(), payload.read() == 1, degree));
        for (int other = payload.read(); other > 0; other = payload.read()) {
          ties.add(other - 1);
          volume++;
        }
      }
      Community community = DescribeJob.community(index, Cover.Shape.of(part), -1, members, null);
      out.emit(CommunitiesOutput.COMMUNITIES, community);
      out.emit(CommunitiesOutput.TIES, DescribeJob.ties(index, ties));
      sums.setInnerArcs(sums.getInnerArcs() + part.links().linkCount());
      sums.setVolume(sums.getVolume() + volume);
      sums.setSquaredVolumes(sums.getSquaredVolumes() + (double) volume * volume);
      sums.setCutOff(
          sums.getCutOff()
              + (community.getConductance() == 0 && members.size() < part.graphNodes() ? 1 : 0));
    }

    @Override
    protected void cleanup(Parameters parameters, TaskOutput out) throws IOException {
      out.emit(SUMS, sums);
    }
  }
}
