package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import linkshed.avro.BaseSlice;
import linkshed.avro.BlockVector;
import linkshed.avro.LinkPacket;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.BlockWriter;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.data.graph.NodeLookup;
import linkshed.internal.data.graph.VoteFilter;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockMapper;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkSink;
import linkshed.internal.records.VotePacket;
import org.apache.avro.specific.SpecificRecord;

/**
 * Extracts the subgraph that the base set induces, with its names and PageRank.
 *
 * <ol>
 *   <li>Each mapper renumbers a block's links between members. It sends them, with the members'
 *       names and PageRank, to the new graph's blocks.
 *   <li>Each reducer writes one block of the new graph.
 * </ol>
 */
final class BaseGraphJob {
  private static final long LINKS_PER_BLOCK = 5_000_000;

  /**
   * @param members the base set's ids in the whole graph; a member's new id is its index here
   * @param blocks those of the new graph
   */
  record Parameters(
      GraphFolder whole,
      RecordSet<BlockVector> pagerank,
      BaseSetJob.BaseSet members,
      NodeMapping nodeMapping,
      Blocks blocks) {}

  private BaseGraphJob() {}

  /** Runs the job and makes its output part of the stage's. */
  static GraphFolder run(StageRun run, GraphFolder whole, BaseSetJob.BaseSet members)
      throws IOException {
    Parameters parameters =
        new Parameters(
            whole,
            run.read(PageRankOutput.TYPE).scores(),
            members,
            run.read(GraphOutput.TYPE).nodeMapping(),
            Blocks.even(members.size(), blockCount(run, whole, members)));
    JobOutput output =
        BlockWriter.prepare(whole.eachBlock(run.job("cut", parameters)))
            .map(SubgraphMapper.class)
            .shuffleToBlocks(
                LinkPacket.getClassSchema(),
                VotePacket.getClassSchema(),
                BaseSlice.getClassSchema())
            .reduce(SubgraphReducer.class, parameters.blocks.count())
            .run();
    run.keep(output, BlockWriter.SETS);
    run.keep(output, TopicOutput.PAGERANK);
    return GraphFolder.of(output);
  }

  /** Goes by the most links that the members can have, since counting them would take a job. */
  private static int blockCount(StageRun run, GraphFolder whole, BaseSetJob.BaseSet members)
      throws IOException {
    Optional<Integer> given = run.read(GraphOutput.TYPE).chosenPartitions();
    if (given.isPresent()) {
      return given.get();
    } else if (Math.min(whole.linkCount(), (long) members.size() * members.size())
        <= LINKS_PER_BLOCK) {
      return 1;
    }
    int[] ids = members.read();
    long links = 0;
    for (int i = 0; i < ids.length; ) {
      int block = whole.blocks().blockOf(ids[i]);
      int first = whole.blocks().first(block);
      for (int[] degrees = whole.degrees(block);
          i < ids.length && ids[i] - first < degrees.length;
          i++) {
        links += Math.min(ids.length, degrees[ids[i] - first]);
      }
    }
    return (int) Math.max(1, (links + LINKS_PER_BLOCK - 1) / LINKS_PER_BLOCK);
  }

  static final class SubgraphMapper extends BlockMapper<Parameters> {
    @Override
    protected void map(int block, Parameters parameters, TaskOutput out) throws IOException {
      BlockMembers members = BlockMembers.read(parameters, block);
      if (members.from == members.to) {
        return;
      }
      GraphFolder whole = parameters.whole;
      Blocks blocks = parameters.blocks;
      LinkPackets packets = new LinkPackets(blocks);
      CsrGraph rows = whole.rows(block);
      members.forEachLink(rows, packets);
      packets.send(out, block);
      if (VoteFilter.areMarked(whole)) {
        LinkPackets votes = new LinkPackets(blocks);
        members.forEachLink(VoteFilter.among(whole, rows), votes);
        for (int base = 0; base < blocks.count(); base++) {
          out.send(base, block, new VotePacket(votes.packet(base)));
        }
      }
      int first = whole.blocks().first(block);
      double[] pagerank = BlockVectors.read(parameters.pagerank, block);
      for (int base = blocks.blockOf(members.from);
          base <= blocks.blockOf(members.to - 1);
          base++) {
        int[] nodes =
            Arrays.copyOfRange(
                members.ids,
                Math.max(members.from, blocks.first(base)),
                Math.min(members.to, blocks.first(base + 1)));
        double[] scores =
            Arrays.stream(nodes).mapToDouble(node -> pagerank[node - first]).toArray();
        out.send(
            base,
            block,
            new BaseSlice(
                List.of(NodeLookup.names(whole, nodes)), BlockVectors.pack(scores, nodes.length)));
      }
    }
  }

  static final class SubgraphReducer extends BlockReducer<Parameters, SpecificRecord> {
    @Override
    protected void reduce(
        int block, Iterable<SpecificRecord> records, Parameters parameters, TaskOutput out)
        throws IOException {
      Blocks blocks = parameters.blocks;
      List<SpecificRecord> packets = new ArrayList<>();
      List<String> names = new ArrayList<>();
      double[] pagerank = new double[blocks.size(block)];
      // Slices arrive in the order of the blocks that sent them, and so in the order of their ids.
      for (SpecificRecord record : records) {
        if (record instanceof BaseSlice slice) {
          double[] scores = BlockVectors.unpack(slice.getPagerank());
          System.arraycopy(scores, 0, pagerank, names.size(), scores.length);
          names.addAll(slice.getNames());
        } else {
          packets.add(record);
        }
      }
      boolean markVotes = packets.stream().anyMatch(VotePacket.class::isInstance);
      BlockWriter.writePackets(out, blocks, block, packets, markVotes);
      BlockWriter.writeNodes(
          out, blocks.first(block), names.toArray(String[]::new), parameters.nodeMapping);
      out.emit(TopicOutput.PAGERANK, BlockVectors.record(pagerank));
    }
  }

  /** The base set's ids. Those at indexes {@code from} up to {@code to} are in one block. */
  private record BlockMembers(int[] ids, int from, int to) {
    static BlockMembers read(Parameters parameters, int block) throws IOException {
      int[] ids = parameters.members.read();
      Blocks blocks = parameters.whole.blocks();
      return new BlockMembers(
          ids, lowerBound(ids, blocks.first(block)), lowerBound(ids, blocks.first(block + 1)));
    }

    private static int lowerBound(int[] ids, int node) {
      int found = Arrays.binarySearch(ids, node);
      return found >= 0 ? found : -found - 1;
    }

    /** Passes on the block's links between members, under their new ids. */
    void forEachLink(CsrGraph rows, LinkSink sink) {
      for (int source = from; source < to; source++) {
        int row = ids[source] - rows.first();
        for (int k = rows.offsets()[row]; k < rows.offsets()[row + 1]; k++) {
          int target = Arrays.binarySearch(ids, rows.targets()[k]);
          if (target >= 0) {
            sink.add(source, target, rows.counts()[k]);
          }
        }
      }
    }
  }
}
