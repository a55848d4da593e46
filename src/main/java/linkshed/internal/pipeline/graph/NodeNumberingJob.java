package linkshed.internal.pipeline.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import linkshed.avro.BlockSummary;
import linkshed.avro.LinkBatch;
import linkshed.avro.NameReply;
import linkshed.avro.NameRequest;
import linkshed.avro.NodeName;
import linkshed.internal.data.names.NameRanges;
import linkshed.internal.data.names.NodeMapping;
import linkshed.internal.engine.job.JobOutput;
import linkshed.internal.engine.job.RecordSet;
import linkshed.internal.engine.settings.UsageException;
import linkshed.internal.engine.stage.StageRun;
import linkshed.internal.engine.task.BlockReducer;
import linkshed.internal.engine.task.RecordMapper;
import linkshed.internal.engine.task.TaskOutput;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.math.packed.NameTable;
import linkshed.internal.math.packed.VarintReader;
import linkshed.internal.math.packed.VarintWriter;

/**
 * Numbers the nodes within their blocks.
 *
 * <ol>
 *   <li>{@link RequestMapper} sends each link batch's names to their blocks.
 *   <li>{@link NumberReducer} sorts a block's distinct names. It writes them, the block's size, and
 *       for each batch a reply with the numbers of its names.
 * </ol>
 */
final class NodeNumberingJob {
  static final String NAMES = "names";
  static final String REPLIES = "replies";
  static final String SIZES = "sizes";

  /** The boundaries are those of {@link BlockBoundaryJob}. */
  record Parameters(NodeMapping nodeMapping, RecordSet<NodeName> boundaries) {
    NameRanges ranges() throws IOException {
      return new NameRanges(boundaries.readAll().stream().map(NodeName::getName).toList());
    }
  }

  private NodeNumberingJob() {}

  static JobOutput run(StageRun run, RecordSet<LinkBatch> batches, Parameters parameters)
      throws IOException {
    return run.job("number", parameters)
        .read(batches)
        .map(RequestMapper.class)
        .shuffleToBlocks(NameRequest.getClassSchema())
        .reduce(NumberReducer.class, parameters.ranges().count())
        .run();
  }

  /** The blocks' ranges of node ids, from the finished job. */
  static Blocks blocks(JobOutput numbered) throws IOException {
    List<BlockSummary> sizes = numbered.set(SIZES, BlockSummary.class).readAll();
    int[] starts = new int[sizes.size() + 1];
    for (int block = 0; block < sizes.size(); block++) {
      if (sizes.get(block).getNodeCount() > Integer.MAX_VALUE - 8 - starts[block]) {
        throw new UsageException(
            "the graph has more than 2.1 billion nodes; use --level host, or a part of the crawl");
      }
      starts[block + 1] = starts[block] + sizes.get(block).getNodeCount();
    }
    return new Blocks(starts);
  }

  static final class RequestMapper extends RecordMapper<Parameters, LinkBatch> {
    private NameRanges ranges;
    private int ordinal;

    @Override
    protected void setup(Parameters parameters, TaskOutput out) throws IOException {
      ranges = parameters.ranges();
    }

    @Override
    protected void map(LinkBatch batch, Parameters parameters, TaskOutput out) throws IOException {
      String batchId = LinkBatches.id(out.split(), ordinal++);
      String[] names = LinkBatches.names(batch, parameters.nodeMapping());
      IntArrayList[] places = new IntArrayList[ranges.count()];
      Arrays.setAll(places, block -> new IntArrayList());
      for (int place = 0; place < names.length; place++) {
        places[ranges.blockOf(names[place])].add(place);
      }
      for (int block = 0; block < places.length; block++) {
        if (!places[block].isEmpty()) {
          out.send(block, 0, request(batchId, names, places[block].toIntArray()));
        }
      }
    }

    private static NameRequest request(String batchId, String[] names, int[] places) {
      VarintWriter packedNames = new VarintWriter();
      VarintWriter packedPlaces = new VarintWriter();
      for (int place : places) {
        byte[] utf8 = names[place].getBytes(UTF_8);
        packedNames.write(utf8, 0, utf8.length);
        packedPlaces.write(place);
      }
      return new NameRequest(
          batchId, places.length, packedNames.toBuffer(), packedPlaces.toBuffer());
    }
  }

  static final class NumberReducer extends BlockReducer<Record, NameRequest> {
    /** A request, with its names replaced by their numbers in the table. */
    private record Pending(String batch, ByteBuffer places, int[] numbers) {}

    @Override
    protected void reduce(
        int block, Iterable<NameRequest> requests, Record parameters, TaskOutput out)
        throws IOException {
      NameTable table = new NameTable();
      List<Pending> pending = new ArrayList<>();
      for (NameRequest request : requests) {
        VarintReader names = new VarintReader(request.getNames());
        int[] numbers = new int[request.getNameCount()];
        Arrays.setAll(numbers, i -> names.readInto(table));
        pending.add(new Pending(request.getBatch(), request.getPlaces(), numbers));
      }
      SortedNames sorted = SortedNames.of(table);
      for (String name : sorted.names()) {
        out.emit(NAMES, new NodeName(name));
      }
      out.emit(SIZES, new BlockSummary(block, 0, table.size(), 0L));
      for (Pending request : pending) {
        VarintReader places = new VarintReader(request.places);
        VarintWriter pairs = new VarintWriter();
        for (int number : request.numbers) {
          pairs.write(places.read());
          pairs.write(sorted.ranks()[number]);
        }
        out.emit(
            REPLIES, new NameReply(request.batch, block, request.numbers.length, pairs.toBuffer()));
      }
    }
  }
}
