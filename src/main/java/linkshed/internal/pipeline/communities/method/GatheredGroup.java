package linkshed.internal.pipeline.communities.method;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.community.Part;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.packed.VarintWriter;
import linkshed.internal.math.partition.BlockWithHalo;
import linkshed.internal.records.GroupFragment;

/**
 * A group of a partition with its inner links, which the blocks have sent to one reducer in
 * fragments. They are sent under the group's label, so a reducer holds one group at a time.
 *
 * @param ids ascending
 * @param part numbers each node by its index in the ids
 * @param payload what the job adds for each node, in the nodes' order
 */
public record GatheredGroup(int[] ids, Part part, VarintReader payload) {
  /** Writes what a job needs to know of one node, beside its links. */
  @FunctionalInterface
  public interface PayloadWriter {
    void write(int row, VarintWriter payload);
  }

  /**
   * Sends a block's share of each group. Labels are for all of the halo, and a negative one is no
   * group.
   */
  public static void send(
      TaskOutput out, int block, BlockWithHalo halo, int[] labels, PayloadWriter payloads)
      throws IOException {
    int[] own = halo.own(labels);
    long[] order =
        IntStream.range(0, own.length)
            .filter(row -> own[row] >= 0)
            .mapToLong(row -> (long) own[row] << 32 | row)
            .sorted()
            .toArray();
    for (int start = 0, end = 0; start < order.length; start = end) {
      int label = (int) (order[start] >>> 32);
      VarintWriter rows = new VarintWriter();
      VarintWriter payload = new VarintWriter();
      int links = 0;
      for (; end < order.length && order[end] >>> 32 == label; end++) {
        links += writeRow(halo, (int) order[end], labels, rows);
        payloads.write((int) order[end], payload);
      }
      out.send(
          label, block, new GroupFragment(end - start, links, rows.toBuffer(), payload.toBuffer()));
    }
  }

  /** Gives the number of inner links. */
  private static int writeRow(BlockWithHalo halo, int row, int[] labels, VarintWriter out) {
    CsrGraph rows = halo.rows();
    int[] targets = rows.targets();
    int from = rows.offsets()[row];
    int to = rows.offsets()[row + 1];
    int label = labels[rows.first() + row];
    int inner = 0;
    for (int k = from; k < to; k++) {
      inner += labels[targets[k]] == label ? 1 : 0;
    }
    out.write(halo.ids()[rows.first() + row]);
    out.write(to - from);
    out.write(inner);
    for (int k = from, previous = 0; k < to; k++) {
      if (labels[targets[k]] == label) {
        out.write(halo.ids()[targets[k]] - previous);
        out.write(rows.counts()[k]);
        previous = halo.ids()[targets[k]];
      }
    }
    return inner;
  }

  /** From the fragments in the order of their blocks. */
  public static GatheredGroup of(List<GroupFragment> fragments, GraphFolder graph) {
    int[] ids = new int[fragments.stream().mapToInt(GroupFragment::getNodeCount).sum()];
    int[] degrees = new int[ids.length];
    int[] offsets = new int[ids.length + 1];
    int[] targets =
        new int[fragments.stream().mapToInt(GroupFragment::getLinkCount).reduce(0, Math::addExact)];
    int[] counts = new int[targets.length];
    ByteBuffer payload =
        ByteBuffer.allocate(
            fragments.stream()
                .mapToInt(fragment -> fragment.getNotes().remaining())
                .reduce(0, Math::addExact));
    Int2IntOpenHashMap places = new Int2IntOpenHashMap(ids.length, 0.5f);
    int node = 0;
    for (GroupFragment fragment : fragments) {
      payload.put(fragment.getNotes().duplicate());
      for (VarintReader in = new VarintReader(fragment.getRows()); in.hasRemaining(); node++) {
        ids[node] = in.read();
        places.put(ids[node], node);
        degrees[node] = in.read();
        offsets[node + 1] = offsets[node] + in.read();
        for (int k = offsets[node], target = 0; k < offsets[node + 1]; k++) {
          target += in.read();
          targets[k] = target;
          counts[k] = in.read();
        }
      }
    }
    for (int k = 0; k < targets.length; k++) {
      targets[k] = places.get(targets[k]);
    }
    return new GatheredGroup(
        ids,
        new Part(
            new CsrGraph(0, offsets, targets, counts),
            degrees,
            graph.nodeCount(),
            graph.linkCount()),
        new VarintReader(payload.flip()));
  }
}
