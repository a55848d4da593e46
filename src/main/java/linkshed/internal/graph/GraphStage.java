package linkshed.internal.graph;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import linkshed.avro.LinkBatch;
import linkshed.avro.LinkPacket;
import linkshed.avro.NameReply;
import linkshed.avro.NameRequest;
import linkshed.avro.NodeName;
import linkshed.internal.job.JobOutput;
import linkshed.internal.job.Records;
import linkshed.internal.math.graph.Blocks;
import linkshed.internal.names.Level;
import linkshed.internal.settings.Option;
import linkshed.internal.settings.UsageException;
import linkshed.internal.stage.Stage;
import linkshed.internal.stage.StageResult;
import linkshed.internal.stage.StageRun;
import linkshed.internal.store.Batches;
import linkshed.internal.store.BlockWriter;
import linkshed.internal.store.GraphFolder;
import linkshed.internal.terminal.Terminal;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.Text;

/**
 * Numbers the nodes and cuts the links into blocks. One block takes one task. Several take four
 * jobs, which shuffle names once for each batch and links in packets, never a record for each link.
 */
public final class GraphStage implements Stage {
  static final Option<Integer> PARTITIONS =
      Option.integer(
          "partitions",
          null,
          1,
          100_000,
          "Graph blocks. Above 1, every iteration is MapReduce jobs (default: one for each 5 million links)");

  /** The folder that holds the output of the job before. */
  static final String INPUT = "linkshed.task.input";

  static final String BLOCKS = "linkshed.task.blocks";

  private static final long LINKS_PER_BLOCK = 5_000_000;

  /** Binds instead of the links where names are long and seldom repeated. */
  private static final long BYTES_PER_BLOCK = 96L << 20;

  private static final int SAMPLES_PER_BLOCK = 300;

  enum Dropped {
    SELF_LINKS
  }

  @Override
  public String name() {
    return "graph";
  }

  @Override
  public Optional<String> upstream() {
    return Optional.of("ingest");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(Level.OPTION, PARTITIONS);
  }

  @Override
  public void run(StageRun run) throws IOException {
    StageResult ingest = run.of("ingest");
    long links = ingest.facts().path("links").asLong();
    long bytes =
        Records.parts(run.conf(), ingest.folder(), Batches.SET).stream()
            .mapToLong(FileStatus::getLen)
            .sum();
    int partitions =
        PARTITIONS
            .find(run.conf())
            .orElse(1 + (int) Math.max((links - 1) / LINKS_PER_BLOCK, bytes / BYTES_PER_BLOCK));
    Built built =
        partitions == 1
            ? inOneTask(run, ingest.folder())
            : inBlocks(run, ingest.folder(), partitions, links);
    run.keep(built.folder, BlockWriter.SETS);

    GraphFolder graph = GraphFolder.open(run.conf(), built.folder);
    Level level = Level.OPTION.get(run.conf());
    if (graph.linkCount() == 0 && level == Level.PAGE) {
      throw new UsageException(
          "no page of the input links to another page; give a crawl or edge list that has links");
    }
    run.facts()
        .put("nodes", graph.nodeCount())
        .put("links", graph.linkCount())
        .put("partitions", graph.blocks().count())
        .put("self_links", built.selfLinks)
        .put("repeated_links", links - built.selfLinks - graph.linkCount());
    String noun = Option.spell(level);
    run.progress(
        Terminal.count(graph.nodeCount(), noun)
            + " and "
            + Terminal.count(graph.linkCount(), "link")
            + " in "
            + Terminal.count(graph.blocks().count(), "block"));
    if (graph.linkCount() == 0) {
      run.warn("no " + noun + " links to another, so there is nothing to rank; try --level page");
    }
  }

  private record Built(Path folder, long selfLinks) {}

  private static Built inOneTask(StageRun run, Path batches) throws IOException {
    JobOutput output =
        BlockWriter.prepare(run.job("block"))
            .tasks(1)
            .set(INPUT, batches)
            .map(WholeGraphMapper.class)
            .run();
    return new Built(output.folder(), output.count(Dropped.SELF_LINKS));
  }

  private static Built inBlocks(StageRun run, Path batches, int partitions, long links)
      throws IOException {
    Path cuts =
        run.job("cut")
            .read(batches, Batches.SET)
            .set(Cutting.STEP, Math.max(1, links / partitions / SAMPLES_PER_BLOCK))
            .set(Cutting.WANTED, partitions)
            .map(Cutting.SampleMapper.class)
            .route(NodeName.getClassSchema())
            .reduce(Cutting.CutReducer.class, 1)
            .run()
            .folder();
    int count = Cutting.read(run.conf(), cuts).count();

    Path numbered =
        run.job("number")
            .read(batches, Batches.SET)
            .set(INPUT, cuts)
            .map(Numbering.RequestMapper.class)
            .route(NameRequest.getClassSchema())
            .reduce(Numbering.NumberReducer.class, count)
            .run()
            .folder();
    Blocks blocks = Numbering.blocks(run.conf(), numbered);

    JobOutput translated =
        run.job("translate")
            .read(batches, Batches.SET)
            .read(numbered, Numbering.REPLIES)
            .set(BLOCKS, blocks)
            .map(Translating.JoinMapper.class)
            .shuffle(Text.class, LinkBatch.getClassSchema(), NameReply.getClassSchema())
            .reduce(Translating.PacketReducer.class, count)
            .run();

    JobOutput built =
        BlockWriter.prepare(run.job("blocks"))
            .read(translated.folder(), Translating.PACKETS)
            .read(numbered, Numbering.SIZES)
            .set(BLOCKS, blocks)
            .set(INPUT, numbered)
            .map(Assembling.PacketMapper.class)
            .route(LinkPacket.getClassSchema())
            .reduce(Assembling.BlockReducer.class, count)
            .run();
    return new Built(built.folder(), translated.count(Dropped.SELF_LINKS));
  }
}
