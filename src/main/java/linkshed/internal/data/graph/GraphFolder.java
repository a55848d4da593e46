package linkshed.internal.data.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import linkshed.avro.BlockSummary;
import linkshed.avro.Degrees;
import linkshed.avro.HostRuns;
import linkshed.avro.LinkChunk;
import linkshed.avro.Node;
import linkshed.internal.data.names.MainSite;
import linkshed.internal.data.names.NameRanges;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.RecordFile;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.packed.VarintReader;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * A graph stored in blocks, one part of each record set for each block. This handle holds only the
 * blocks' extents. A graph derived from another, such as its undirected form, has links but no
 * names.
 */
public record GraphFolder(Configuration conf, Path folder, Blocks blocks, long linkCount) {
  static final String BLOCKS = "blocks";
  static final String LINKS = "links";
  static final String DEGREES = "degrees";
  static final String NODES = "nodes";
  static final String HOSTS = "hosts";
  static final String OWNERS = "owners";

  public static GraphFolder of(JobOutput job) throws IOException {
    return open(job.conf(), job.folder());
  }

  public static GraphFolder open(Configuration conf, Path folder) throws IOException {
    List<BlockSummary> blocks = new RecordSet<>(conf, folder, BLOCKS, BlockSummary.class).readAll();
    int[] starts = new int[blocks.size() + 1];
    long links = 0;
    for (BlockSummary block : blocks) {
      starts[block.getBlock() + 1] = block.getFirst() + block.getNodeCount();
      links += block.getLinkCount();
    }
    return new GraphFolder(conf, folder, new Blocks(starts), links);
  }

  /** Gives a job a mapper for each block, near that block's links. */
  public <P extends Record> JobPlan<P> eachBlock(JobPlan<P> job) {
    return job.tasks(blocks.count())
        .size(bytes())
        .near(chunks())
        .expectMapOutput(16 * (linkCount + nodeCount()) / blocks.count());
  }

  /**
   * As {@link JobPlan#size} takes it. A graph that is in several blocks is large, or is meant to be
   * treated so.
   */
  public long bytes() {
    return blocks.count() > 1 ? JobPlan.LARGE : 8 * linkCount + 32L * nodeCount();
  }

  /** One of the graph's record sets, or one that is stored beside them. */
  public <T extends SpecificRecord> RecordSet<T> set(String name, Class<T> type) {
    return new RecordSet<>(conf, folder, name, type);
  }

  public int nodeCount() {
    return blocks.nodeCount();
  }

  public CsrGraph rows(int block) throws IOException {
    long links = set(BLOCKS, BlockSummary.class).first(block).getLinkCount();
    CsrGraph rows = LinkChunks.blank(blocks.first(block), blocks.size(block), links);
    readInto(block, rows);
    return rows;
  }

  /** Every block as one graph, for a task that knows it to be small. */
  public CsrGraph allRows() throws IOException {
    CsrGraph rows = LinkChunks.blank(0, nodeCount(), linkCount);
    for (int block = 0; block < blocks.count(); block++) {
      readInto(block, rows);
    }
    return rows;
  }

  /** The graph for an algorithm that visits little of it. */
  public StoredAdjacency onDemand() {
    return new StoredAdjacency(this);
  }

  public String[] names(int block) throws IOException {
    String[] names = new String[blocks.size(block)];
    try (RecordFile<Node> nodes = nodes(block)) {
      nodes.forEach(node -> names[node.getId() - blocks.first(block)] = node.getName());
    }
    return names;
  }

  /** A block's nodes in id order, as a stream. */
  public RecordFile<Node> nodes(int block) throws IOException {
    return set(NODES, Node.class).open(block);
  }

  /** Tells which block would hold a name. */
  public NameRanges ranges() throws IOException {
    List<String> firstNames = new ArrayList<>();
    for (int block = 1; block < blocks.count(); block++) {
      firstNames.add(set(NODES, Node.class).first(block).getName());
    }
    return new NameRanges(firstNames);
  }

  /** A bit for each node of the graph, set where a new host starts. */
  public BitSet hostStarts() throws IOException {
    return starts(HOSTS);
  }

  /** The same for owners. In a graph of format 1 or 2, each host is one. */
  public BitSet ownerStarts() throws IOException {
    return starts(set(OWNERS, HostRuns.class).isEmpty() ? HOSTS : OWNERS);
  }

  /** Whether nearly all links come from one owner, so that its sites should count one by one. */
  public boolean hasMainOwner() throws IOException {
    BitSet starts = ownerStarts();
    long most = 0;
    long links = 0;
    int[] degrees = degrees();
    for (int node = 0; node < degrees.length; node++) {
      links = (starts.get(node) ? 0 : links) + degrees[node];
      most = Math.max(most, links);
    }
    return MainSite.dominates(most, linkCount);
  }

  /** The out-degrees of one block's nodes. */
  public int[] degrees(int block) throws IOException {
    VarintReader packed = new VarintReader(set(DEGREES, Degrees.class).first(block).getValues());
    int[] degrees = new int[blocks.size(block)];
    Arrays.setAll(degrees, node -> packed.read());
    return degrees;
  }

  /** Every node's out-degree. */
  public int[] degrees() throws IOException {
    int[] all = new int[nodeCount()];
    for (int block = 0; block < blocks.count(); block++) {
      System.arraycopy(degrees(block), 0, all, blocks.first(block), blocks.size(block));
    }
    return all;
  }

  private BitSet starts(String name) throws IOException {
    BitSet starts = new BitSet(nodeCount());
    String lastHost = null;
    for (int block = 0; block < blocks.count(); block++) {
      HostRuns runs = set(name, HostRuns.class).first(block);
      int first = blocks.first(block);
      BitSet.valueOf(runs.getStarts()).stream().forEach(i -> starts.set(first + i));
      starts.set(first, !runs.getFirstHost().equals(lastHost));
      lastHost = runs.getLastHost();
    }
    return starts;
  }

  RecordSet<LinkChunk> chunks() {
    return set(LINKS, LinkChunk.class);
  }

  private void readInto(int block, CsrGraph rows) throws IOException {
    try (RecordFile<LinkChunk> chunks = chunks().open(block)) {
      chunks.forEach(chunk -> LinkChunks.unpackInto(chunk, rows));
    }
  }
}
