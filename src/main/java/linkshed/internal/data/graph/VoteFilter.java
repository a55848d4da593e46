package linkshed.internal.data.graph;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import linkshed.avro.VoteMask;
import linkshed.internal.data.pages.Furniture;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.CsrGraph;

/**
 * Which of a graph's links are votes for their targets. A site's own menus and its small print are
 * not. A graph without such links stores nothing.
 */
public final class VoteFilter {
  public static final String SET = "votes";

  private VoteFilter() {}

  /** Writes a task's block of the set, given all its links and those that are votes. */
  public static void write(TaskOutput out, CsrGraph links, CsrGraph votes) throws IOException {
    BitSet mask = new BitSet();
    for (int row = 0; row < links.nodeCount(); row++) {
      int link = links.offsets()[row];
      for (int vote = votes.offsets()[row]; vote < votes.offsets()[row + 1]; vote++) {
        while (links.targets()[link] != votes.targets()[vote]) {
          link++;
        }
        mask.set(link);
      }
    }
    out.emit(SET, new VoteMask(ByteBuffer.wrap(mask.toByteArray())));
  }

  public static boolean areMarked(GraphFolder graph) throws IOException {
    return !set(graph).isEmpty();
  }

  /** A block's links that count as votes under a setting. */
  public static CsrGraph of(GraphFolder graph, int block, Furniture furniture) throws IOException {
    CsrGraph links = graph.rows(block);
    return furniture == Furniture.DISCOUNT ? among(graph, links) : links;
  }

  /** Those of a block's rows that are votes; the same rows if all are. */
  public static CsrGraph among(GraphFolder graph, CsrGraph links) throws IOException {
    if (!areMarked(graph)) {
      return links;
    }
    BitSet mask = BitSet.valueOf(set(graph).first(graph.blocks().blockOf(links.first())).getBits());
    CsrGraph votes = LinkChunks.blank(links.first(), links.nodeCount(), mask.cardinality());
    int next = 0;
    for (int row = 0; row < links.nodeCount(); row++) {
      for (int link = links.offsets()[row]; link < links.offsets()[row + 1]; link++) {
        if (mask.get(link)) {
          votes.targets()[next] = links.targets()[link];
          votes.counts()[next++] = links.counts()[link];
        }
      }
      votes.offsets()[row + 1] = next;
    }
    return votes;
  }

  private static RecordSet<VoteMask> set(GraphFolder graph) {
    return graph.set(SET, VoteMask.class);
  }
}
