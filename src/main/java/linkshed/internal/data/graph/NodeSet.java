package linkshed.internal.data.graph;

import java.io.IOException;
import java.util.BitSet;
import linkshed.avro.NodeIds;
import linkshed.internal.engine.job.RecordSet;

/** Some of a graph's nodes, as any number of records of their ids. */
public record NodeSet(RecordSet<NodeIds> records) {
  /** A bit for each node. */
  public BitSet read() throws IOException {
    BitSet nodes = new BitSet();
    records.forEach(ids -> ids.getIds().forEach(nodes::set));
    return nodes;
  }
}
