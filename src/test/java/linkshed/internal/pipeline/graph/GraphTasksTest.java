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
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.formats.input.LinkBatchBuilder;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.testing.Tasks;
import org.apache.avro.Schema;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mrunit.types.Pair;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class GraphTasksTest {
  private static final Blocks BLOCKS = Blocks.parse("0,2,3");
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

  @Rule public final TemporaryFolder temp = new TemporaryFolder();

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
    var driver = Tasks.mapper(new WholeGraphMapper(), SCHEMAS);
    store(
        driver.getConfiguration(), IngestOutput.LINKS, LinkBatch.class, List.of(batch(), batch()));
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
        Tasks.mapper(new BlockBoundaryJob.SampleMapper(), SCHEMAS)
            .withInput(new AvroKey<>(batch()), NullWritable.get())
            .run();
    assertEquals(names("c", "c", "c", "a", "a", "a", "b"), Tasks.records(output, NodeName.class));
  }

  @Test
  public void cutsLeaveNoBlockEmpty() throws IOException {
    var driver = Tasks.reducer(new BlockBoundaryJob.CutReducer(), SCHEMAS);
    driver.getConfiguration().setInt(BlockBoundaryJob.WANTED, 4);
    var output =
        driver
            .withInput(
                ShuffleKey.to(0, 0),
                names("b", "a", "a", "b").stream().map(AvroValue::new).toList())
            .run();
    assertEquals(names("b"), Tasks.records(output, NodeName.class));
  }

  @Test
  public void namesGoToTheirBlocksAndComeBackAsIds() throws IOException {
    var requests = Tasks.mapper(new NodeNumberingJob.RequestMapper(), SCHEMAS);
    store(requests.getConfiguration(), BlockBoundaryJob.CUTS, NodeName.class, names("c"));
    var requested = requests.withInput(new AvroKey<>(batch()), NullWritable.get()).run();
    assertEquals(
        List.of(ShuffleKey.to(0, 0), ShuffleKey.to(1, 0)),
        requested.stream().map(Pair::getFirst).toList());

    var number = Tasks.reducer(new NodeNumberingJob.NumberReducer(), SCHEMAS);
    requested.forEach(
        request -> number.addInput(new Pair<>(request.getFirst(), List.of(request.getSecond()))));
    var numbered = number.run();
    assertEquals(names("a", "b", "c"), Tasks.records(numbered, NodeName.class));

    var join =
        Tasks.mapper(new LinkNumberingJob.JoinMapper(), SCHEMAS)
            .withInput(new AvroKey<>(batch()), NullWritable.get());
    for (NameReply reply : Tasks.records(numbered, NameReply.class)) {
      join.addInput(new AvroKey<>(reply), NullWritable.get());
    }
    var joined = join.run();
    assertEquals(1, joined.stream().map(Pair::getFirst).distinct().count());

    var translate = Tasks.reducer(new LinkNumberingJob.PacketReducer(), SCHEMAS);
    translate.getConfiguration().set(GraphStage.BLOCKS, BLOCKS.toString());
    var packets =
        translate
            .withInput(joined.get(0).getFirst(), joined.stream().map(Pair::getSecond).toList())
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
    var driver = Tasks.mapper(new BlockAssemblyJob.PacketMapper(), SCHEMAS);
    driver.getConfiguration().set(GraphStage.BLOCKS, BLOCKS.toString());
    var output =
        driver
            .withInput(new AvroKey<>(packets.packet(1)), NullWritable.get())
            .withInput(new AvroKey<>(new BlockSummary(0, 0, 2, 0L)), NullWritable.get())
            .run();
    assertEquals(
        List.of(ShuffleKey.to(1, 0), ShuffleKey.to(0, 0)),
        output.stream().map(Pair::getFirst).toList());
  }

  @Test
  public void aBlockMergesRepeatsFromAllPackets() throws IOException {
    LinkPackets packets = new LinkPackets(BLOCKS);
    packets.add(1, 2, 1);
    var driver = Tasks.reducer(new BlockAssemblyJob.BlockReducer(), SCHEMAS);
    driver.getConfiguration().set(GraphStage.BLOCKS, BLOCKS.toString());
    store(driver.getConfiguration(), NodeNumberingJob.NAMES, NodeName.class, names("a", "b"));
    var output =
        driver
            .withInput(
                ShuffleKey.to(0, 0),
                Tasks.<SpecificRecord>values(packets.packet(0), packets.packet(0)))
            .run();
    assertEquals(List.of(new BlockSummary(0, 0, 2, 1L)), Tasks.records(output, BlockSummary.class));
    assertEquals(List.of(new Node(0, "a"), new Node(1, "b")), Tasks.records(output, Node.class));
  }

  private static List<NodeName> names(String... names) {
    return Arrays.stream(names).map(NodeName::new).toList();
  }

  private <T extends SpecificRecord> void store(
      Configuration conf, String set, Class<T> type, List<T> records) throws IOException {
    Path folder = new Path(temp.getRoot().toURI());
    Records.write(conf, Records.part(folder, set, 0), type, records);
    conf.set(GraphStage.INPUT, folder.toString());
    conf.set(GraphStage.BATCHES, new Path(folder, set).toString());
  }
}
