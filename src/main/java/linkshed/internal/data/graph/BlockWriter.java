package linkshed.internal.data.graph;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import linkshed.avro.BlockSummary;
import linkshed.avro.Degrees;
import linkshed.avro.HostRuns;
import linkshed.avro.LinkPacket;
import linkshed.avro.Node;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.names.NodeOrder;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.Records;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.records.VotePacket;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.TaskInputOutputContext;

/**
 * Writes a task's block of a {@link GraphFolder}. The job must have been through {@link #prepare}.
 */
public final class BlockWriter {
  /** The sets that make up a graph. */
  public static final List<String> SETS =
      List.of(
          GraphFolder.BLOCKS,
          GraphFolder.LINKS,
          GraphFolder.LINKS + JobPlan.OFFSETS,
          GraphFolder.DEGREES,
          GraphFolder.NODES,
          GraphFolder.HOSTS,
          VoteFilter.SET,
          SiteRuns.SET);

  /** Counts the links whose repeats add up to more than a count can hold. */
  public enum Capped {
    COUNTS
  }

  private BlockWriter() {}

  public static JobPlan prepare(JobPlan job) {
    return job.seekable(GraphFolder.LINKS);
  }

  public static void writeLinks(
      TaskInputOutputContext<?, ?, Text, AvroValue<SpecificRecord>> context,
      int block,
      CsrGraph rows)
      throws IOException, InterruptedException {
    for (int row = 0; row < rows.nodeCount(); row += LinkChunks.NODES) {
      Records.emit(context, GraphFolder.LINKS, LinkChunks.pack(rows, row));
    }
    context
        .getCounter(Capped.COUNTS)
        .increment(
            Arrays.stream(rows.counts(), 0, (int) rows.linkCount())
                .filter(count -> count == Integer.MAX_VALUE)
                .count());
    VarintWriter degrees = new VarintWriter();
    for (int row = 0; row < rows.nodeCount(); row++) {
      degrees.write(rows.degree(rows.first() + row));
    }
    Records.emit(context, GraphFolder.DEGREES, new Degrees(degrees.toBuffer()));
    Records.emit(
        context,
        GraphFolder.BLOCKS,
        new BlockSummary(block, rows.first(), rows.nodeCount(), rows.linkCount()));
  }

  /**
   * Writes the block's names, which must be in {@link NodeOrder}, and their sites by the job's
   * {@link NodeMapping}.
   */
  public static void writeNodes(
      TaskInputOutputContext<?, ?, Text, AvroValue<SpecificRecord>> context,
      int first,
      String[] names)
      throws IOException, InterruptedException {
    SiteRuns.write(context, first, names, NodeMapping.from(context.getConfiguration()));
    Text set = new Text(GraphFolder.NODES);
    BitSet starts = new BitSet(names.length);
    String host = "";
    for (int i = 0; i < names.length; i++) {
      context.write(set, new AvroValue<>(new Node(first + i, names[i])));
      String previous = host;
      host = Hosts.identity(names[i]);
      starts.set(i, i == 0 || !host.equals(previous));
    }
    Records.emit(
        context,
        GraphFolder.HOSTS,
        new HostRuns(Hosts.identity(names[0]), host, ByteBuffer.wrap(starts.toByteArray())));
  }

  /**
   * Writes a block's links from its {@link LinkPacket}s, and perhaps its {@link VoteFilter} from
   * its {@link VotePacket}s.
   */
  public static void writePackets(
      TaskInputOutputContext<?, ?, Text, AvroValue<SpecificRecord>> context,
      Blocks blocks,
      int block,
      List<SpecificRecord> packets,
      boolean markVotes)
      throws IOException, InterruptedException {
    List<LinkPacket> all = new ArrayList<>();
    List<LinkPacket> votes = new ArrayList<>();
    for (SpecificRecord packet : packets) {
      if (packet instanceof VotePacket marked) {
        votes.add(marked.getPacket());
      } else {
        all.add((LinkPacket) packet);
      }
    }
    CsrGraph links = LinkPackets.toRows(all, blocks, block);
    writeLinks(context, block, links);
    if (markVotes) {
      VoteFilter.write(context, links, LinkPackets.toRows(votes, blocks, block));
    }
  }
}
