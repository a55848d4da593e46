package linkshed.internal.pipeline.graph;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import linkshed.avro.LinkBatch;
import linkshed.avro.LinkPacket;
import linkshed.avro.NameReply;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.data.names.Level;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.KeyedReducer;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.graph.LinkSink;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.records.VotePacket;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.Text;

/**
 * Replaces the names in links by node ids.
 *
 * <ol>
 *   <li>{@link JoinMapper} keys each link batch, and the replies that {@link NodeNumberingJob}
 *       wrote for it, by the batch's id.
 *   <li>{@link PacketReducer} translates the batch's links, and writes a packet for each block in
 *       which some of them start. Votes get packets of their own.
 * </ol>
 */
final class LinkNumberingJob {
  static final String PACKETS = "packets";
  static final String VOTES = "vote-packets";

  record Parameters(Blocks blocks, Level level, boolean markVotes) {}

  private LinkNumberingJob() {}

  static JobOutput run(
      StageRun run, RecordSet<LinkBatch> batches, JobOutput numbered, Parameters parameters)
      throws IOException {
    return run.job("translate", parameters)
        .read(batches)
        .read(numbered.set(NodeNumberingJob.REPLIES, NameReply.class))
        .map(JoinMapper.class)
        .shuffle(Text.class, LinkBatch.getClassSchema(), NameReply.getClassSchema())
        .reduce(PacketReducer.class, parameters.blocks().count())
        .run();
  }

  static final class JoinMapper extends RecordMapper<Parameters, SpecificRecord> {
    private int ordinal;

    @Override
    protected void map(SpecificRecord record, Parameters parameters, TaskOutput out)
        throws IOException {
      if (record instanceof LinkBatch batch) {
        // The replies stand for the names, which need not be shuffled again.
        batch.setNames(ByteBuffer.allocate(0));
        out.send(new Text(LinkBatches.id(out.split(), ordinal++)), batch);
      } else {
        out.send(new Text(((NameReply) record).getBatch()), record);
      }
    }
  }

  static final class PacketReducer extends KeyedReducer<Parameters, Text, SpecificRecord> {
    @Override
    protected void reduce(
        Text batchId, Iterable<SpecificRecord> records, Parameters parameters, TaskOutput out)
        throws IOException {
      LinkBatch found = null;
      List<NameReply> replies = new ArrayList<>();
      for (SpecificRecord record : records) {
        if (record instanceof LinkBatch batch) {
          found = batch;
        } else {
          replies.add((NameReply) record);
        }
      }
      LinkBatch batch = Objects.requireNonNull(found, "a batch has gone missing between two jobs");
      int[] ids = new int[batch.getNameCount()];
      for (NameReply reply : replies) {
        VarintReader pairs = new VarintReader(reply.getPlaces());
        for (int i = 0; i < reply.getNameCount(); i++) {
          ids[pairs.read()] = parameters.blocks().first(reply.getBlock()) + pairs.read();
        }
      }
      for (LinkPacket packet :
          pack(
              parameters,
              ids,
              (numbers, sink) ->
                  out.count(
                      GraphStage.Dropped.SELF_LINKS,
                      LinkBatches.translate(batch, numbers, sink)))) {
        out.emit(PACKETS, packet);
      }
      if (parameters.markVotes()) {
        for (LinkPacket packet :
            pack(
                parameters,
                ids,
                (numbers, sink) -> LinkBatches.translateVotes(batch, numbers, sink))) {
          out.emit(VOTES, new VotePacket(packet));
        }
      }
    }

    private static List<LinkPacket> pack(
        Parameters parameters, int[] ids, BiConsumer<int[], LinkSink> translation) {
      Blocks blocks = parameters.blocks();
      LinkPackets packets = new LinkPackets(blocks);
      if (parameters.level() != Level.PAGE) {
        // Between hosts nearly every link is a repeat, so merge them before the next shuffle.
        int[] distinct = Arrays.stream(ids).distinct().sorted().toArray();
        LinkList links = new LinkList();
        translation.accept(
            Arrays.stream(ids).map(id -> Arrays.binarySearch(distinct, id)).toArray(), links);
        links
            .toCsr(0, distinct.length)
            .forEachLink(
                (source, target, count) -> packets.add(distinct[source], distinct[target], count));
      } else {
        translation.accept(ids, packets);
      }
      return IntStream.range(0, blocks.count())
          .mapToObj(packets::packet)
          .filter(packet -> packet.getLinkCount() > 0)
          .toList();
    }
  }
}
