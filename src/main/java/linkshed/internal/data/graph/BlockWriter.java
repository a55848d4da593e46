package linkshed.internal.data.graph;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import linkshed.avro.BlockSummary;
import linkshed.avro.Degrees;
import linkshed.avro.HostRuns;
import linkshed.avro.LinkPacket;
import linkshed.avro.Node;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.data.names.NodeOrder;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.formats.urls.Hosts;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.records.VotePacket;
import org.apache.avro.specific.SpecificRecord;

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
          GraphFolder.OWNERS,
          VoteFilter.SET,
          SiteRuns.SET);

  /** Counts the links whose repeats add up to more than a count can hold. */
  public enum Capped {
    COUNTS
  }

  private BlockWriter() {}

  public static <P extends Record> JobPlan<P> prepare(JobPlan<P> job) {
    return job.seekable(GraphFolder.LINKS);
  }

  public static void writeLinks(TaskOutput out, int block, CsrGraph rows) throws IOException {
    for (int row = 0; row < rows.nodeCount(); row += LinkChunks.NODES) {
      out.emit(GraphFolder.LINKS, LinkChunks.pack(rows, row));
    }
    out.count(
        Capped.COUNTS,
        Arrays.stream(rows.counts(), 0, (int) rows.linkCount())
            .filter(count -> count == Integer.MAX_VALUE)
            .count());
    VarintWriter degrees = new VarintWriter();
    for (int row = 0; row < rows.nodeCount(); row++) {
      degrees.write(rows.degree(rows.first() + row));
    }
    out.emit(GraphFolder.DEGREES, new Degrees(degrees.toBuffer()));
    out.emit(
        GraphFolder.BLOCKS,
        new BlockSummary(block, rows.first(), rows.nodeCount(), rows.linkCount()));
  }

  /** Writes the block's names, which must be in {@link NodeOrder}, and their sites and owners. */
  public static void writeNodes(TaskOutput out, int first, String[] names, NodeMapping mapping)
      throws IOException {
    SiteRuns.write(out, first, names, mapping);

    String[] hosts = new String[names.length];
    for (int i = 0; i < names.length; i++) {
      out.emit(GraphFolder.NODES, new Node(first + i, names[i]));
      String host = Hosts.identity(names[i]);
      hosts[i] = i > 0 && host.equals(hosts[i - 1]) ? hosts[i - 1] : host;
    }
    out.emit(GraphFolder.HOSTS, runs(hosts));
    String[] owners = new String[names.length];
    for (int i = 0; i < names.length; i++) {
      owners[i] =
          i > 0 && hosts[i].equals(hosts[i - 1])
              ? owners[i - 1]
              : mapping
                  .sites()
                  .ownerOf(Objects.requireNonNullElse(Hosts.ofUrl(names[i]), names[i]));
    }
    out.emit(GraphFolder.OWNERS, runs(owners));
  }

  private static HostRuns runs(String[] names) {
    BitSet starts = new BitSet(names.length);
    for (int i = 0; i < names.length; i++) {
      starts.set(i, i == 0 || !names[i].equals(names[i - 1]));
    }
    return new HostRuns(names[0], names[names.length - 1], ByteBuffer.wrap(starts.toByteArray()));
  }

  /**
   * Writes a block's links from its {@link LinkPacket}s, and perhaps its {@link VoteFilter} from
   * its {@link VotePacket}s.
   */
  public static void writePackets(
      TaskOutput out, Blocks blocks, int block, List<SpecificRecord> packets, boolean markVotes)
      throws IOException {
    List<LinkPacket> all = new ArrayList<>();
    List<LinkPacket> votes = new ArrayList<>();
    for (SpecificRecord packet : packets) {
      if (packet instanceof VotePacket marked) {
        votes.add(marked.getPacket());
      } else {
        all.add((LinkPacket) packet);
      }
    }
    CsrGraph links = LinkPackets.toCsr(all, blocks, block);
    writeLinks(out, block, links);
    if (markVotes) {
      VoteFilter.write(out, links, LinkPackets.toCsr(votes, blocks, block));
    }
  }
}
