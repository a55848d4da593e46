package linkshed.internal.data.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import linkshed.avro.LinkPacket;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.graph.LinkSink;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.packed.VarintWriter;

/** Sorts links into a {@link LinkPacket} for the block of each source. */
public final class LinkPackets implements LinkSink {
  private final Blocks blocks;
  private final VarintWriter[] links;
  private final int[] sizes;

  public LinkPackets(Blocks blocks) {
    this.blocks = blocks;
    links = new VarintWriter[blocks.count()];
    Arrays.setAll(links, block -> new VarintWriter());
    sizes = new int[blocks.count()];
  }

  @Override
  public void add(int source, int target, int count) {
    int block = blocks.blockOf(source);
    links[block].write(source);
    links[block].write(target);
    links[block].write(count);
    sizes[block]++;
  }

  public LinkPacket packet(int block) {
    return new LinkPacket(sizes[block], links[block].toBuffer());
  }

  /** Routes the packets. The sender's own block always gets one, so that its reducer is called. */
  public void send(TaskOutput out, int sender) throws IOException {
    for (int block = 0; block < blocks.count(); block++) {
      if (sizes[block] > 0 || block == sender) {
        out.send(block, sender, packet(block));
      }
    }
  }

  public static void unpack(LinkPacket packet, LinkSink sink) {
    VarintReader in = new VarintReader(packet.getLinks());
    for (int i = 0; i < packet.getLinkCount(); i++) {
      sink.add(in.read(), in.read(), in.read());
    }
  }

  /** A block's links from all the packets that were sent to it. */
  public static CsrGraph toCsr(Iterable<LinkPacket> received, Blocks blocks, int block) {
    List<LinkPacket> packets = new ArrayList<>();
    received.forEach(packets::add);
    LinkList links = new LinkList(packets.stream().mapToInt(LinkPacket::getLinkCount).sum());
    packets.forEach(packet -> unpack(packet, links));
    return links.toCsr(blocks.first(block), blocks.size(block));
  }
}
