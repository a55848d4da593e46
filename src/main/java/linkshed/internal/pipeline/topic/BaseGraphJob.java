package linkshed.internal.pipeline.topic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import linkshed.avro.BaseSlice;
import linkshed.avro.LinkPacket;
import linkshed.avro.NodeIds;
import linkshed.internal.data.GraphOutput;
import linkshed.internal.data.PageRankOutput;
import linkshed.internal.data.TopicOutput;
import linkshed.internal.data.graph.BlockWriter;
import linkshed.internal.data.graph.GraphFolder;
import linkshed.internal.data.graph.LinkPackets;
import linkshed.internal.data.graph.NodeLookup;
import linkshed.internal.data.graph.VoteFilter;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.iteration.BlockVectors;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.JobPlan;
import linkshed.internal.engine.job.Records;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.ShuffleKey;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.graph.CsrGraph;
import linkshed.internal.math.graph.LinkSink;
import linkshed.internal.records.VotePacket;
import org.apache.avro.mapred.AvroValue;
import org.apache.avro.specific.SpecificRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;

/**
 * Copies the base set out of the whole graph: its links, names and PageRank, in blocks of its own.
 */
final class BaseGraphJob {
  static final String MEMBERS_FOLDER = "linkshed.task.members";
  static final String BLOCKS = "linkshed.task.blocks";
  private static final long LINKS_PER_BLOCK = 5_000_000;

  private BaseGraphJob() {}

  enum Counted {
    BASE_LINKS
  }

  /** Runs the job and makes its output part of the stage's. */
  static GraphFolder cut(StageRun run, GraphFolder whole, JobOutput members) throws IOException {
    int nodes = (int) members.count(BaseSetJob.Counted.BASE_NODES);
    Blocks blocks = Blocks.even(nodes, blockCount(run, whole, members, nodes));
    JobOutput output =
        BlockWriter.prepare(
                run.read(GraphOutput.TYPE).nodeMapping().handTo(plan(run, "cut", whole, members)))
            .set(BLOCKS, blocks)
            .map(CutMapper.class)
            .shuffleToBlocks(
                LinkPacket.getClassSchema(),
                VotePacket.getClassSchema(),
                BaseSlice.getClassSchema())
            .reduce(BlockReducer.class, blocks.count())
            .run();
    run.keep(output.folder(), BlockWriter.SETS);
    run.keep(output, TopicOutput.PAGERANK);
    return GraphFolder.open(run.conf(), output.folder());
  }

  private static int blockCount(StageRun run, GraphFolder whole, JobOutput members, int nodes)
      throws IOException {
    Optional<Integer> given = run.read(GraphOutput.TYPE).chosenPartitions();
    if (given.isPresent()) {
      return given.get();
    } else if (Math.min(whole.linkCount(), (long) nodes * nodes) <= LINKS_PER_BLOCK) {
      return 1;
    }
    long links =
        plan(run, "count", whole, members).map(CountMapper.class).run().count(Counted.BASE_LINKS);
    return (int) Math.max(1, (links + LINKS_PER_BLOCK - 1) / LINKS_PER_BLOCK);
  }

  private static JobPlan<?> plan(StageRun run, String name, GraphFolder whole, JobOutput members)
      throws IOException {
    return whole
        .eachBlock(run.job(name), TaskKeys.GRAPH)
        .set(TaskKeys.PAGERANK, run.read(PageRankOutput.TYPE).scores())
        .set(MEMBERS_FOLDER, members.folder());
  }

  /**
   * The base set's members, of which those from {@code from} up to {@code to} are in a task's
   * block.
   */
  private record Share(GraphFolder whole, int block, int[] members, int from, int to) {
    static Share read(Configuration conf, int block) throws IOException {
      GraphFolder whole = GraphFolder.from(conf, TaskKeys.GRAPH);
      int[] members =
          Records.readOne(
                  conf, TaskKeys.path(conf, MEMBERS_FOLDER), BaseSetJob.MEMBERS, 0, NodeIds.class)
              .getIds()
              .stream()
              .mapToInt(Integer::intValue)
              .toArray();
      return new Share(
          whole,
          block,
          members,
          place(members, whole.blocks().first(block)),
          place(members, whole.blocks().first(block + 1)));
    }

    private static int place(int[] members, int node) {
      int found = Arrays.binarySearch(members, node);
      return found >= 0 ? found : -found - 1;
    }

    /** Passes on those of the block's links that stay in the base set. */
    void forEachLink(CsrGraph rows, LinkSink sink) {
      for (int source = from; source < to; source++) {
        int row = members[source] - rows.first();
        for (int k = rows.offsets()[row]; k < rows.offsets()[row + 1]; k++) {
          int target = Arrays.binarySearch(members, rows.targets()[k]);
          if (target >= 0) {
            sink.add(source, target, rows.counts()[k]);
          }
        }
      }
    }
  }

  static final class CountMapper
      extends Mapper<IntWritable, NullWritable, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable block, NullWritable none, Context context) throws IOException {
      var links = context.getCounter(Counted.BASE_LINKS);
      Share share = Share.read(context.getConfiguration(), block.get());
      share.forEachLink(
          share.whole.rows(block.get()), (source, target, count) -> links.increment(1));
    }
  }

  static final class CutMapper
      extends Mapper<IntWritable, NullWritable, LongWritable, AvroValue<SpecificRecord>> {
    @Override
    protected void map(IntWritable block, NullWritable none, Context context)
        throws IOException, InterruptedException {
      Configuration conf = context.getConfiguration();
      Share share = Share.read(conf, block.get());
      if (share.from == share.to) {
        return;
      }
      Blocks blocks = Blocks.parse(conf.get(BLOCKS));
      LinkPackets packets = new LinkPackets(blocks);
      CsrGraph rows = share.whole.rows(block.get());
      share.forEachLink(rows, packets);
      packets.send(TaskOutput.legacy(context), block.get());
      if (VoteFilter.areMarked(share.whole)) {
        LinkPackets votes = new LinkPackets(blocks);
        share.forEachLink(VoteFilter.among(share.whole, rows), votes);
        for (int base = 0; base < blocks.count(); base++) {
          context.write(
              ShuffleKey.to(base, block.get()),
              new AvroValue<>(new VotePacket(votes.packet(base))));
        }
      }
      int first = share.whole.blocks().first(block.get());
      double[] pagerank = TaskKeys.pagerank(conf, block.get());
      for (int base = blocks.blockOf(share.from); base <= blocks.blockOf(share.to - 1); base++) {
        int[] nodes =
            Arrays.copyOfRange(
                share.members,
                Math.max(share.from, blocks.first(base)),
                Math.min(share.to, blocks.first(base + 1)));
        BaseSlice slice =
            new BaseSlice(
                List.of(NodeLookup.names(share.whole, nodes)),
                BlockVectors.pack(
                    Arrays.stream(nodes).mapToDouble(node -> pagerank[node - first]).toArray(),
                    nodes.length));
        context.write(ShuffleKey.to(base, block.get()), new AvroValue<>(slice));
      }
    }
  }

  static final class BlockReducer
      extends Reducer<LongWritable, AvroValue<SpecificRecord>, Text, AvroValue<SpecificRecord>> {
    @Override
    protected void reduce(
        LongWritable key, Iterable<AvroValue<SpecificRecord>> values, Context context)
        throws IOException, InterruptedException {
      int block = ShuffleKey.block(key);
      Blocks blocks = Blocks.parse(context.getConfiguration().get(BLOCKS));
      List<SpecificRecord> packets = new ArrayList<>();
      List<String> names = new ArrayList<>();
      double[] pagerank = new double[blocks.size(block)];
      // Slices arrive in the order of the blocks that sent them, and so in the order of their ids.
      for (AvroValue<SpecificRecord> value : values) {
        if (value.datum() instanceof BaseSlice slice) {
          System.arraycopy(
              BlockVectors.unpack(slice.getPagerank()),
              0,
              pagerank,
              names.size(),
              slice.getNames().size());
          names.addAll(slice.getNames());
        } else {
          packets.add(value.datum());
        }
      }
      BlockWriter.writePackets(
          TaskOutput.legacy(context),
          blocks,
          block,
          packets,
          packets.stream().anyMatch(VotePacket.class::isInstance));
      BlockWriter.writeNodes(
          TaskOutput.legacy(context),
          blocks.first(block),
          names.toArray(String[]::new),
          NodeMapping.from(context.getConfiguration()));
      Records.emit(context, TopicOutput.PAGERANK, BlockVectors.record(pagerank));
    }
  }
}
