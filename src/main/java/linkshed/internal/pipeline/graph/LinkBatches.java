package linkshed.internal.pipeline.graph;

import java.util.Arrays;
import java.util.BitSet;
import linkshed.avro.LinkBatch;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.math.graph.LinkSink;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.math.packed.VarintReader;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;

/** Decodes link batches: their names as nodes of the chosen level, and their links as numbers. */
final class LinkBatches {
  private LinkBatches() {}

  static String[] names(LinkBatch batch, NodeMapping nodeMapping) {
    VarintReader in = new VarintReader(batch.getNames());
    String[] names = new String[batch.getNameCount()];
    Arrays.setAll(names, i -> nodeMapping.nodeOf(in.readString()));
    return names;
  }

  /** Adds a batch's nodes to a table, and returns each name's number there. */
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
   * Passes on a batch's links, with name i as {@code numbers[i]}. Drops the self-links, and returns
   * their count.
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

  /** Identifies a batch by where it is stored, which is the same in every job that reads it. */
  static String id(FileSplit file, int ordinal) {

    return file.getPath().getName() + ":" + file.getStart() + ":" + ordinal;
  }
}
