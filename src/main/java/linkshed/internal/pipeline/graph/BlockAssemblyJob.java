package linkshed.internal.pipeline.graph;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import linkshed.avro.BlockSummary;
import linkshed.avro.LinkPacket;
import linkshed.avro.NodeName;
import linkshed.internal.data.graph.BlockWriter;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.records.VotePacket;
import org.apache.avro.specific.SpecificRecord;

/**
 * Writes the graph's blocks.
 *
 * <ol>
 *   <li>{@link PacketMapper} sends each packet of links to the block in which they start.
 *   <li>{@link AssemblyReducer} merges a block's packets into compressed sparse rows, and writes
 *       those and the block's nodes.
 * </ol>
 */
final class BlockAssemblyJob {
  record Parameters(
      Blocks blocks, RecordSet<NodeName> names, NodeMapping nodeMapping, boolean markVotes) {}

  private BlockAssemblyJob() {}

  /** Takes the output of {@link LinkNumberingJob}. */
  static JobOutput run(StageRun run, JobOutput packets, Parameters parameters) throws IOException {
    return BlockWriter.prepare(run.job("blocks", parameters))
        .read(packets.set(LinkNumberingJob.PACKETS, LinkPacket.class))
        .read(packets.set(LinkNumberingJob.VOTES, VotePacket.class))
        .read(parameters.names().sibling(NodeNumberingJob.SIZES, BlockSummary.class))
        .map(PacketMapper.class)
        .shuffleToBlocks(LinkPacket.getClassSchema(), VotePacket.getClassSchema())
        .reduce(AssemblyReducer.class, parameters.blocks().count())
        .run();
  }

  static final class PacketMapper extends RecordMapper<Parameters, SpecificRecord> {
    @Override
    protected void map(SpecificRecord record, Parameters parameters, TaskOutput out)
        throws IOException {
      if (record instanceof BlockSummary block) {
        // An empty packet, so that a block without links is written too.
        out.send(block.getBlock(), 0, new LinkPacket(0, ByteBuffer.allocate(0)));
      } else {
        LinkPacket packet =
            record instanceof VotePacket votes ? votes.getPacket() : (LinkPacket) record;
        int firstSource = new VarintReader(packet.getLinks()).read();
        out.send(parameters.blocks().blockOf(firstSource), 0, record);
      }
    }
  }

  static final class AssemblyReducer extends BlockReducer<Parameters, SpecificRecord> {
    @Override
    protected void reduce(
        int block, Iterable<SpecificRecord> packets, Parameters parameters, TaskOutput out)
        throws IOException {
      Blocks blocks = parameters.blocks();
      List<SpecificRecord> received = new ArrayList<>();
      packets.forEach(received::add);
      BlockWriter.writePackets(out, blocks, block, received, parameters.markVotes());
      received.clear();
      List<String> names = new ArrayList<>(blocks.size(block));
      try (RecordFile<NodeName> file = parameters.names().open(block)) {
        file.forEach(name -> names.add(name.getName()));
      }
      BlockWriter.writeNodes(
          out, blocks.first(block), names.toArray(String[]::new), parameters.nodeMapping());
    }
  }
}
