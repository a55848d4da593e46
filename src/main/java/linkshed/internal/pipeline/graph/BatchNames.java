package linkshed.internal.pipeline.graph;

import java.util.Arrays;
import java.util.BitSet;
import linkshed.avro.LinkBatch;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.math.graph.LinkSink;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.math.packed.VarintReader;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;

/** Reads the names of link batches as nodes of the chosen level. */
final class BatchNames {
  private BatchNames() {}

  static String[] of(LinkBatch batch, NodeMapping nodeMapping) {
    VarintReader in = new VarintReader(batch.getNames());
    String[] names = new String[batch.getNameCount()];
    Arrays.setAll(names, i -> nodeMapping.nodeOf(in.readString()));
    return names;
  }

  /** Adds a batch's nodes to a table, and gives each name's number there. */
  static int[] addTo(NameTable table, LinkBatch batch, NodeMapping nodeMapping) {
    VarintReader in = new VarintReader(batch.getNames());
    int[] numbers = new int[batch.getNameCount()];
    Arrays.setAll(
        numbers,
        i ->
            nodeMapping.level() == Level.PAGE
                ? in.readInto(table)
                : table.add(nodeMapping.nodeOf(in.readString())));
    return numbers;
  }

  /**
   * Passes on a batch's links with each name's place replaced by a number. Gives the self-links'
   * count.
   */
  static int translate(LinkBatch batch, int[] numbers, LinkSink sink) {
    VarintReader in = new VarintReader(batch.getLinks());
    int selfLinks = 0;
    for (int i = batch.getLinkCount(); i > 0; i--) {
      int source = numbers[in.read()];
      int target = numbers[in.read()];
      int count = in.read();
      if (source == target) {
        selfLinks++;
      } else {
        sink.add(source, target, count);
      }
    }
    return selfLinks;
  }

  /** As {@link #translate}, for the links that are votes. */
  static void translateVotes(LinkBatch batch, int[] numbers, LinkSink sink) {
    VarintReader in = new VarintReader(batch.getLinks());
    for (int i = 3 * batch.getLinkCount(); i > 0; i--) {
      in.read();
    }
    BitSet discounted = in.hasRemaining() ? BitSet.valueOf(in.readBytes()) : new BitSet();
    in = new VarintReader(batch.getLinks());
    for (int i = 0; i < batch.getLinkCount(); i++) {
      int source = numbers[in.read()];
      int target = numbers[in.read()];
      int count = in.read();
      if (source != target && !discounted.get(i)) {
        sink.add(source, target, count);
      }
    }
  }

  /** Names a batch by where it lies, which is the same in every job that reads it. */
  static String identity(InputSplit split, int ordinal) {
    FileSplit file = (FileSplit) split;
    return file.getPath().getName() + ":" + file.getStart() + ":" + ordinal;
  }
}
