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
import linkshed.internal.engine.job.Records;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.LinkList;
import linkshed.internal.math.graph.LinkSink;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.records.VotePacket;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Counter;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/** The job that joins each batch with its names' numbers, and packs its links by block. */
final class LinkNumberingJob {
  static final String PACKETS = "packets";
  static final String VOTES = "vote-packets";

  private LinkNumberingJob() {}

  static final class JoinMapper
      extends Mapper<AvroKey<SpecificRecord>, NullWritable, Text, AvroValue<SpecificRecord>> {
    private int ordinal;

    @Override
    protected void map(AvroKey<SpecificRecord> key, NullWritable none, Context context)
        throws IOException, InterruptedException {
      if (key.datum() instanceof LinkBatch batch) {
        batch.setNames(ByteBuffer.allocate(0));
        context.write(
            new Text(BatchNames.identity(context.getInputSplit(), ordinal++)),
            new AvroValue<>(batch));
      } else {
        context.write(new Text(((NameReply) key.datum()).getBatch()), new AvroValue<>(key.datum()));
      }
    }
  }

  static final class PacketReducer
      extends Reducer<Text, AvroValue<SpecificRecord>, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void reduce(
        Text identity, Iterable<AvroValue<SpecificRecord>> values, Context context)
        throws IOException, InterruptedException {
      Blocks blocks = Blocks.parse(context.getConfiguration().get(GraphStage.BLOCKS));
      LinkBatch found = null;
      List<NameReply> replies = new ArrayList<>();
      for (AvroValue<SpecificRecord> value : values) {
        if (value.datum() instanceof LinkBatch batch) {
          found = batch;
        } else {
          replies.add((NameReply) value.datum());
        }
      }
      LinkBatch batch = Objects.requireNonNull(found, "a batch has gone missing between two jobs");
      int[] ids = new int[batch.getNameCount()];
      for (NameReply reply : replies) {
        VarintReader pairs = new VarintReader(reply.getPlaces());
        for (int i = 0; i < reply.getNameCount(); i++) {
          ids[pairs.read()] = blocks.first(reply.getBlock()) + pairs.read();
        }
      }
      boolean folded = Level.OPTION.get(context.getConfiguration()) != Level.PAGE;
      Counter selfLinks = context.getCounter(GraphStage.Dropped.SELF_LINKS);
      for (LinkPacket packet :
          pack(
              blocks,
              ids,
              folded,
              (numbers, sink) -> selfLinks.increment(BatchNames.translate(batch, numbers, sink)))) {
        Records.emit(context, PACKETS, packet);
      }
      if (context.getConfiguration().getBoolean(GraphStage.MARK_VOTES, false)) {
        for (LinkPacket packet :
            pack(
                blocks,
                ids,
                folded,
                (numbers, sink) -> BatchNames.translateVotes(batch, numbers, sink))) {
          Records.emit(context, VOTES, new VotePacket(packet));
        }
      }
    }

    /** Between hosts nearly every link is a repeat. Merging early keeps them out of the shuffle. */
    private static List<LinkPacket> pack(
        Blocks blocks, int[] ids, boolean merge, BiConsumer<int[], LinkSink> translation) {
      LinkPackets packets = new LinkPackets(blocks);
      if (merge) {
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
