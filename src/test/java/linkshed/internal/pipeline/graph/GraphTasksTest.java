package linkshed.internal.pipeline.graph;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import linkshed.avro.BlockSummary;
import linkshed.avro.Degrees;
import linkshed.avro.HostRuns;
import linkshed.avro.LinkBatch;
import linkshed.avro.LinkChunk;
import linkshed.avro.LinkPacket;
import linkshed.avro.NameReply;
import linkshed.avro.NameRequest;
import linkshed.avro.Node;
import linkshed.avro.NodeName;
import linkshed.internal.data.IngestOutput;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.data.names.Level;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.formats.input.LinkBatchBuilder;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.testing.OddFolder;
import linkshed.internal.testing.Tasks;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mrunit.types.Pair;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class GraphTasksTest {
  private static final Blocks BLOCKS = new Blocks(new int[] {0, 2, 3});
  private static final BlockBoundaryJob.Parameters FOUR_BLOCKS =
      new BlockBoundaryJob.Parameters(NodeMapping.PAGES, 1, 4);
  private static final Schema[] SCHEMAS = {
    LinkBatch.getClassSchema(),
    NodeName.getClassSchema(),
    NameRequest.getClassSchema(),
    NameReply.getClassSchema(),
    BlockSummary.getClassSchema(),
    LinkPacket.getClassSchema(),
    LinkChunk.getClassSchema(),
    Degrees.getClassSchema(),
    Node.getClassSchema(),
    HostRuns.getClassSchema()
  };

  @Rule public final TemporaryFolder temp = OddFolder.rule();

  /** The names c, a and b, with the links c-a, c-b, a-c and a-a. */
  private static LinkBatch batch() {
    LinkBatchBuilder batch = new LinkBatchBuilder();
    for (String link : List.of("ca", "cb", "ac", "aa")) {
      batch.link(batch.node(link.substring(0, 1)), batch.node(link.substring(1)), 1);
    }
    return batch.build();
  }

  @Test
  public void oneTaskNumbersNamesInOrderAndCountsSelfLinks() throws IOException {
    var batches =
        Tasks.store(temp.getRoot(), IngestOutput.LINKS, LinkBatch.class, List.of(batch(), batch()));
    var driver =
        Tasks.mapper(
            new SingleBlockJob.WholeGraphMapper(),
            new SingleBlockJob.Parameters(batches, NodeMapping.PAGES, false),
            SCHEMAS);
    var output = driver.withInput(new IntWritable(), NullWritable.get()).run();
    assertEquals(
        List.of(new Node(0, "a"), new Node(1, "b"), new Node(2, "c")),
        Tasks.records(output, Node.class));
    assertEquals(List.of(new BlockSummary(0, 0, 3, 3L)), Tasks.records(output, BlockSummary.class));
    assertEquals(2, driver.getCounters().findCounter(GraphStage.Dropped.SELF_LINKS).getValue());
  }

  @Test
  public void samplesFollowTheLinks() throws IOException {
    var output =
        Tasks.mapRecords(
            new BlockBoundaryJob.SampleMapper(), List.of(batch()), FOUR_BLOCKS, SCHEMAS);
    assertEquals(names("c", "c", "c", "a", "a", "a", "b"), Tasks.records(output, NodeName.class));
  }

  @Test
  public void cutsLeaveNoBlockEmpty() throws IOException {
    var output =
        Tasks.reduceBlock(
            new BlockBoundaryJob.QuantileReducer(),
            0,
            names("b", "a", "a", "b"),
            FOUR_BLOCKS,
            SCHEMAS);
    assertEquals(names("b"), Tasks.records(output, NodeName.class));
  }

  @Test
  public void namesGoToTheirBlocksAndComeBackAsIds() throws IOException {
    var numbering = new NodeNumberingJob.Parameters(NodeMapping.PAGES, stored("c"));
    var requested =
        Tasks.mapRecords(
            new NodeNumberingJob.RequestMapper(), List.of(batch()), numbering, SCHEMAS);
    assertEquals(
        List.of(ShuffleKey.to(0, 0), ShuffleKey.to(1, 0)),
        requested.stream().map(Pair::getFirst).toList());

    var number = Tasks.reducer(new NodeNumberingJob.NumberReducer(), numbering, SCHEMAS);
    List<NameRequest> requests = Tasks.records(requested, NameRequest.class);
    for (int block = 0; block < requests.size(); block++) {
      number.addInput(ShuffleKey.to(block, 0), Tasks.values(requests.get(block)));
    }
    var numbered = number.run();
    assertEquals(names("a", "b", "c"), Tasks.records(numbered, NodeName.class));

    var parameters = new LinkNumberingJob.Parameters(BLOCKS, Level.PAGE, false);
    List<SpecificRecord> records = new ArrayList<>(List.of(batch()));
    records.addAll(Tasks.records(numbered, NameReply.class));
    var joined = Tasks.mapRecords(new LinkNumberingJob.JoinMapper(), records, parameters, SCHEMAS);
    assertEquals(1, joined.stream().map(Pair::getFirst).distinct().count());

    var translate = Tasks.reducer(new LinkNumberingJob.PacketReducer(), parameters, SCHEMAS);
    var packets =
        translate
            .withInput(
                (Text) joined.get(0).getFirst(), joined.stream().map(Pair::getSecond).toList())
            .run();
    List<String> links = new ArrayList<>();
    Tasks.records(packets, LinkPacket.class)
        .forEach(
            packet ->
                LinkPackets.unpack(
                    packet, (source, target, count) -> links.add(source + ">" + target)));
    assertEquals(List.of("0>2", "2>0", "2>1"), links);
  }

  @Test
  public void everyBlockIsSentSomething() throws IOException {
    LinkPackets packets = new LinkPackets(BLOCKS);
    packets.add(2, 0, 1);
    var output =
        Tasks.mapRecords(
            new BlockAssemblyJob.PacketMapper(),
            List.of(packets.packet(1), new BlockSummary(0, 0, 2, 0L)),
            assembly(),
            SCHEMAS);
    assertEquals(
        List.of(ShuffleKey.to(1, 0), ShuffleKey.to(0, 0)),
        output.stream().map(Pair::getFirst).toList());
  }

  @Test
  public void aBlockMergesRepeatsFromAllPackets() throws IOException {
    LinkPackets packets = new LinkPackets(BLOCKS);
    packets.add(1, 2, 1);
    var output =
        Tasks.reduceBlock(
            new BlockAssemblyJob.AssemblyReducer(),
            0,
            List.of(packets.packet(0), packets.packet(0)),
            assembly(),
            SCHEMAS);
    assertEquals(List.of(new BlockSummary(0, 0, 2, 1L)), Tasks.records(output, BlockSummary.class));
    assertEquals(List.of(new Node(0, "a"), new Node(1, "b")), Tasks.records(output, Node.class));
  }

  private static List<NodeName> names(String... names) {
    return Arrays.stream(names).map(NodeName::new).toList();
  }

  private RecordSet<NodeName> stored(String... names) throws IOException {
    return Tasks.store(temp.getRoot(), NodeNumberingJob.NAMES, NodeName.class, names(names));
  }

  private BlockAssemblyJob.Parameters assembly() throws IOException {
    return new BlockAssemblyJob.Parameters(BLOCKS, stored("a", "b"), NodeMapping.PAGES, false);
  }
}
